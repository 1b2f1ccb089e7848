package org.mmeengine.app.lab.capture;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Joins IP fragments, in any order. A datagram that stays incomplete is passed on as far as it has no gap. */
final class Reassembly {
    private static final int MAX_PAYLOAD = 65_535;
    /** RFC 8200 4.5. After it, the same identity is another datagram's. */
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final Map<IpPacket.Identity, Partial> waiting = new LinkedHashMap<>();
    private final Consumer<IpPacket> joined;

    private static final class Partial {
        final BitSet present = new BitSet();
        IpPacket latest;
        byte[] octets = new byte[0];
        int length = Integer.MAX_VALUE;

        Partial(IpPacket first) {
            latest = first;
        }

        void add(IpPacket fragment) {
            latest = fragment;
            int end = fragment.offset() + fragment.payload().limit();
            if (end > octets.length) {
                octets = Arrays.copyOf(octets, end);
            }
            fragment.payload()
                    .get(0, octets, fragment.offset(), fragment.payload().limit());
            present.set(fragment.offset(), end);
            if (!fragment.moreFragments()) {
                length = fragment.offset() + fragment.length();
            }
        }

        IpPacket packet() {
            ByteBuffer start = ByteBuffer.wrap(octets, 0, Math.min(length, present.nextClearBit(0)));
            return new IpPacket(latest.frame(), latest.time(), latest.identity(), 0, false, start, length);
        }
    }

    Reassembly(Consumer<IpPacket> joined) {
        this.joined = joined;
    }

    void add(IpPacket packet) {
        if (packet.offset() == 0 && !packet.moreFragments()) {
            joined.accept(packet);
        } else if (packet.offset() + packet.length() <= MAX_PAYLOAD) {
            addFragment(packet);
        }
    }

    private void addFragment(IpPacket fragment) {
        Partial earlier = waiting.get(fragment.identity());
        if (earlier == null) {
            // What is passed on may be a tunnel with another fragment in it, which takes the free place.
            while (waiting.size() >= Capture.MAX_UNFINISHED) {
                passOldest();
            }
        } else if (fragment.time().getEpochSecond() - earlier.latest.time().getEpochSecond() > TIMEOUT.toSeconds()) {
            pass(fragment.identity());
        }
        Partial partial = waiting.computeIfAbsent(fragment.identity(), key -> new Partial(fragment));
        partial.add(fragment);
        if (partial.present.nextClearBit(0) >= partial.length) {
            pass(fragment.identity());
        }
    }

    /** Gives up on the fragments that have not come. */
    void finish() {
        while (!waiting.isEmpty()) {
            passOldest();
        }
    }

    private void passOldest() {
        pass(waiting.keySet().iterator().next());
    }

    private void pass(IpPacket.Identity identity) {
        joined.accept(requireNonNull(waiting.remove(identity)).packet());
    }
}
