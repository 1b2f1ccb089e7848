package org.mmeengine.app.lab.scenario.read;

import java.util.Comparator;
import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.UeId;

/** The subscribers of a lab: single IMSIs and ranges, in the order given. */
public final class Imsis {
    private static final int MAX_COUNT = 10_000_000;

    private final List<Range> ranges;
    private final int size;

    /** Both ends count, and have as many digits. */
    record Range(long first, long last, int digits) {
        static Range parse(String text) {
            String[] ends = text.split(" *- *", 2);
            String first = Imsi.parse(ends[0]).digits();
            String last = Imsi.parse(ends[ends.length - 1]).digits();
            Check.that(
                    first.length() == last.length() && first.compareTo(last) <= 0,
                    "imsis",
                    "must have ranges that run upwards, between IMSIs of one length");
            return new Range(Long.parseLong(first), Long.parseLong(last), first.length());
        }

        long size() {
            return last - first + 1;
        }
    }

    Imsis(List<Range> ranges) {
        double all = ranges.stream().mapToDouble(Range::size).sum();
        Check.that(all >= 1 && all <= MAX_COUNT, "imsis", "must have 1 to " + MAX_COUNT + " IMSIs");
        List<Range> sorted = ranges.stream()
                .sorted(Comparator.comparing(Range::digits).thenComparing(Range::first))
                .toList();
        for (int i = 1; i < sorted.size(); i++) {
            Range before = sorted.get(i - 1);
            Check.that(
                    before.digits != sorted.get(i).digits || before.last < sorted.get(i).first,
                    "imsis",
                    "must have each IMSI once");
        }
        this.ranges = ranges;
        size = (int) all;
    }

    public int size() {
        return size;
    }

    /** After the last comes the first again. */
    public UeId get(long index) {
        long left = index % size;
        int at = 0;
        for (; left >= ranges.get(at).size(); at++) {
            left -= ranges.get(at).size();
        }
        String digits = Long.toString(ranges.get(at).first + left);
        return UeId.of(new Imsi("0".repeat(ranges.get(at).digits - digits.length()) + digits));
    }
}
