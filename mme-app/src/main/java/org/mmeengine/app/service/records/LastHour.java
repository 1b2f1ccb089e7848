package org.mmeengine.app.service.records;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;

/** Counts how attempts ended at each peer, in slots of 30 seconds, for the console's plots. */
public final class LastHour {
    private static final long SLOT_MILLIS = 30_000;
    private static final int SLOTS = 120;

    /** In one slot. Further peers are counted together. */
    private static final int MAX_PEERS = 32;

    /**
     * The slots in which anything happened, oldest first.
     *
     * @param now in the same count as the slots: milliseconds since the service started
     */
    public record View(long now, long slotMillis, int slots, List<Point> points) {}

    /**
     * One peer in one slot.
     *
     * @param peer or {@code none} for attempts that found no peer, or {@code other}
     * @param failed includes the attempts that went on to another MSC, and the calls that IMS refused
     * @param preparationMillis the mean
     */
    public record Point(
            long slot,
            String peer,
            int completed,
            int cancelled,
            int failed,
            @Nullable Double preparationMillis) {}

    private static final class Counts {
        int completed;
        int cancelled;
        int failed;
        int prepared;
        long preparationNanos;
    }

    private record Slot(long number, Map<Object, Counts> peers) {}

    private final Loop clock;
    private final long origin;
    private final Deque<Slot> slots = new ArrayDeque<>();

    public LastHour(Loop clock) {
        this.clock = clock;
        origin = clock.nanoTime();
    }

    synchronized void prepared(@Nullable Endpoint peer, Duration preparation) {
        Counts counts = counts(peer);
        counts.prepared++;
        counts.preparationNanos += preparation.toNanos();
    }

    synchronized void ended(@Nullable Endpoint peer, Outcome outcome) {
        Counts counts = counts(peer);
        switch (outcome.kind()) {
            case COMPLETED -> counts.completed++;
            case CANCELLED -> counts.cancelled++;
            case FAILED, FAILED_IN_IMS -> counts.failed++;
        }
    }

    private long now() {
        return (clock.nanoTime() - origin) / 1_000_000;
    }

    private Counts counts(@Nullable Endpoint peer) {
        long number = now() / SLOT_MILLIS;
        if (slots.isEmpty() || slots.getLast().number != number) {
            slots.addLast(new Slot(number, new HashMap<>()));
            forgetBefore(number);
        }
        Map<Object, Counts> peers = slots.getLast().peers;
        Object key = peer == null ? "none" : peers.size() < MAX_PEERS || peers.containsKey(peer) ? peer : "other";
        return peers.computeIfAbsent(key, first -> new Counts());
    }

    private void forgetBefore(long newest) {
        while (!slots.isEmpty() && slots.getFirst().number <= newest - SLOTS) {
            slots.removeFirst();
        }
    }

    public View view() {
        record Copy(long slot, Object peer, Counts counts) {}
        List<Copy> copies = new ArrayList<>();
        long now;
        synchronized (this) {
            now = now();
            forgetBefore(now / SLOT_MILLIS);
            slots.forEach(
                    slot -> slot.peers.forEach((peer, counts) -> copies.add(new Copy(slot.number, peer, counts))));
        }
        // The newest counts may move on meanwhile, which a plot can bear.
        List<Point> points = copies.stream()
                .map(copy -> new Point(
                        copy.slot,
                        copy.peer.toString(),
                        copy.counts.completed,
                        copy.counts.cancelled,
                        copy.counts.failed,
                        copy.counts.prepared == 0 ? null : copy.counts.preparationNanos / 1e6 / copy.counts.prepared))
                .toList();
        return new View(now, SLOT_MILLIS, SLOTS, points);
    }
}
