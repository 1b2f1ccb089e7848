package org.mmeengine.app.lab.capture;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** Sorts datagrams by time, as far as its memory reaches. Those of one instant keep their order. */
public final class TimeOrder {
    /** About 50,000 datagrams of Sv. */
    private static final int MAX_OCTETS = 16 << 20;

    private static final int OVERHEAD = 256;

    private record Held(Capture.Packet packet, long arrival) implements Comparable<Held> {
        @Override
        public int compareTo(Held other) {
            int order =
                    packet.datagram().time().compareTo(other.packet.datagram().time());
            return order == 0 ? Long.compare(arrival, other.arrival) : order;
        }
    }

    private final Consumer<Capture.Packet> sorted;
    private final Deque<Held> inOrder = new ArrayDeque<>();
    private final PriorityQueue<Held> late = new PriorityQueue<>();
    private long arrivals;
    private long octets;
    private Instant passed = Instant.MIN;

    public TimeOrder(Consumer<Capture.Packet> sorted) {
        this.sorted = sorted;
    }

    public void add(Capture.Packet packet) {
        Held held = new Held(packet, arrivals++);
        // Past the reach of sorting, as when a later file was joined before an earlier one. Begin anew, or the two
        // would mix.
        if (packet.datagram().time().getEpochSecond() < passed.getEpochSecond() - 1) {
            finish();
        }
        (inOrder.isEmpty() || inOrder.getLast().compareTo(held) < 0 ? inOrder : late).add(held);
        octets += size(packet);
        while (octets > MAX_OCTETS) {
            passOldest();
        }
    }

    /** Passes on all that it holds. */
    public void finish() {
        while (octets > 0) {
            passOldest();
        }
        passed = Instant.MIN;
    }

    private void passOldest() {
        boolean isLate = !late.isEmpty() && (inOrder.isEmpty() || late.element().compareTo(inOrder.element()) < 0);
        Capture.Packet oldest = (isLate ? late : inOrder).remove().packet;
        octets -= size(oldest);
        passed = oldest.datagram().time();
        sorted.accept(oldest);
    }

    private static int size(Capture.Packet packet) {
        return OVERHEAD + packet.datagram().payload().length();
    }
}
