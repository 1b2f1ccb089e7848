package org.mmeengine.internal.dns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Msc;

/**
 * A part of the tree that the records of a name make: one MSC, or the branches below a name. Its depth-first walk is the
 * order in which the MSCs are tried (TS 29.303 B.2).
 *
 * @param rank a NAPTR record's order, or an SRV record's priority
 * @param below by rank. With no MSC and none of these, the branch still waits for DNS
 */
record Branch(int rank, int weight, @Nullable Msc msc, List<Branch> below) {
    static final Branch AWAITED = new Branch(0, 0, null, List.of());

    /** Whether all that could be drawn first is known, whatever is still to come for the backups. */
    boolean hasFirstChoice() {
        return msc != null
                || (!below.isEmpty()
                        && below.stream()
                                .takeWhile(branch -> branch.rank == below.get(0).rank)
                                .allMatch(Branch::hasFirstChoice));
    }

    /** Adds its MSCs in a fresh order. */
    void draw(RandomGenerator random, List<Msc> drawn) {
        if (msc != null) {
            drawn.add(msc);
        }
        for (int first = 0, end; first < below.size(); first = end) {
            end = first + 1;
            while (end < below.size() && below.get(end).rank == below.get(first).rank) {
                end++;
            }
            if (end - first == 1) {
                below.get(first).draw(random, drawn);
            } else {
                drawByWeight(below.subList(first, end), random, drawn);
            }
        }
    }

    /** RFC 2782. It leaves their order open but for weight 0 first, and favours the first a little, so they are shuffled. */
    private static void drawByWeight(List<Branch> rivals, RandomGenerator random, List<Msc> drawn) {
        List<Branch> left = new ArrayList<>(rivals);
        int total = 0;
        for (int i = 0; i < left.size(); i++) {
            total += left.get(i).weight;
            Collections.swap(left, i, random.nextInt(i + 1));
        }
        left.sort(Comparator.comparing(branch -> branch.weight > 0));
        while (!left.isEmpty()) {
            int place = 0;
            for (int due = random.nextInt(total + 1); due > left.get(place).weight; place++) {
                due -= left.get(place).weight;
            }
            Branch next = left.remove(place);
            total -= next.weight;
            next.draw(random, drawn);
        }
    }
}
