package org.mmeengine.app.lab.capture;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** How many frames some captures had, and what was passed over in them, by kind. */
public final class FrameCounts {
    private final Map<String, Long> passedOver = new TreeMap<>();
    private final Set<Integer> unknownLinkTypes = new TreeSet<>();
    private long frames;
    private Instant latest = Instant.MIN;

    void addFrame(Instant time) {
        frames++;
        latest = time.isAfter(latest) ? time : latest;
    }

    void passOver(String kind) {
        passedOver.merge(kind, 1L, Long::sum);
    }

    void passOverLinkType(int linkType) {
        unknownLinkTypes.add(linkType);
        passOver("of an unknown link type");
    }

    void passOverProtocol(int protocol) {
        passOver(
                switch (protocol) {
                    case 1, 58 -> "ICMP";
                    case 6 -> "TCP";
                    case 47 -> "GRE";
                    case 50 -> "encrypted ESP";
                    case 132 -> "SCTP";
                    default -> "of IP protocol " + protocol;
                });
    }

    public long frames() {
        return frames;
    }

    /** The time of the latest frame of any kind. */
    public Instant latest() {
        return latest;
    }

    /** Such as {@code 12 TCP, 3 encrypted ESP}; empty if nothing was. */
    public String passedOver() {
        return passedOver.entrySet().stream()
                .map(kind -> kind.getValue() + " " + kind.getKey())
                .collect(joining(", "));
    }

    public void requireKnownLinkTypes() throws IOException {
        if (!unknownLinkTypes.isEmpty()) {
            throw new IOException("frames of link type " + unknownLinkTypes
                    + " were passed over: only Ethernet, loopback, raw IP, Linux SLL and NFLOG can be read");
        }
    }
}
