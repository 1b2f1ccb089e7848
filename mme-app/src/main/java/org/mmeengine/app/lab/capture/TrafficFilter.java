package org.mmeengine.app.lab.capture;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;

/** Tells Sv and S101 from the rest of a capture, on any UDP port. */
public final class TrafficFilter {
    private static final int MAX_ENDPOINTS = 10_000;

    /** The endpoints on other ports that have been seen to speak Sv or S101. */
    private final Set<Endpoint> speakers = new HashSet<>();

    private final FrameCounts counts;

    /** It counts what it does not accept. */
    public TrafficFilter(FrameCounts counts) {
        this.counts = counts;
    }

    /** Where GTP is expected, all but GTPv1 and other interfaces' messages. Elsewhere only a message without a fault. */
    public boolean accepts(Capture.Packet packet) {
        Datagram datagram = packet.datagram();
        byte[] payload = datagram.payload().toArray();
        if (expectsGtp(datagram.from()) || expectsGtp(datagram.to())) {
            boolean foreign = MessageStart.messageLength(payload, 0) < 0
                    && Decoder.decode(payload) instanceof Decoded.Unreadable unreadable
                    && (unreadable.flaw() == Decoded.Flaw.OLDER_VERSION
                            || unreadable.flaw() == Decoded.Flaw.UNKNOWN_TYPE);
            if (foreign) {
                counts.passOver("GTP of other interfaces");
            }
            return !foreign;
        }
        if (MessageStart.messageLength(payload, 0) != packet.length() || !isClean(Decoder.decode(payload))) {
            counts.passOver("other UDP");
            return false;
        }
        if (speakers.size() < MAX_ENDPOINTS) {
            speakers.addAll(List.of(datagram.from(), datagram.to()));
        }
        return true;
    }

    /** TURN's channel data has a header like GTP's, and some types need no IE. So one known IE must vouch for it. */
    private static boolean isClean(Decoded decoded) {
        return decoded instanceof Decoded.Parsed parsed
                && parsed.fault() == null
                && (parsed.message().type().slots().stream()
                                .anyMatch(slot -> parsed.message().has(slot.ie()))
                        || (parsed.message().type().isSv() && parsed.ignored().isEmpty()));
    }

    private boolean expectsGtp(Endpoint endpoint) {
        return endpoint.port() == Endpoint.GTP_PORT || speakers.contains(endpoint);
    }
}
