package org.mmeengine.app.lab.capture;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.MessageType;

/**
 * Pasted octets that start at a link or IP header. Nothing says which, so each is tried.
 *
 * @param length up to the end of the IP packet, which may be past the last octet that was pasted
 */
public record PastedFrame(IpPacket packet, int length) {
    private static final int PLAIN_IPV4 = 0x45;
    private static final Set<Integer> OTHER_TRANSPORTS = Set.of(1, 6, 58, 132);

    /** Null if the octets from {@code start} on are no frame. */
    public static @Nullable PastedFrame at(byte[] octets, int start, int end, long number) {
        ByteBuffer pasted = ByteBuffer.wrap(octets).slice(start, end - start);
        for (LinkLayer link : LinkLayer.values()) {
            IpPacket packet = fits(link, pasted) ? link.unwrap(new Frame(number, Instant.EPOCH, -1, pasted)) : null;
            if (packet != null
                    && packet.length() > 0
                    && (Tunnels.PROTOCOLS.contains(packet.identity().protocol())
                            || OTHER_TRANSPORTS.contains(packet.identity().protocol()))) {
                return new PastedFrame(packet, packet.payload().arrayOffset() - start + packet.length());
            }
        }
        return null;
    }

    /** The headers without an EtherType need other evidence, as GTP version 2 looks like IP version 4. */
    private static boolean fits(LinkLayer link, ByteBuffer pasted) {
        if (pasted.limit() < 20) {
            return false;
        }
        return switch (link) {
            case RAW_IP -> pasted.get(0) == PLAIN_IPV4 || MessageType.of(pasted.get(1) & 0xff) == null;
            // Its address family is a small number, in either byte order.
            case LOOPBACK -> pasted.getChar(1) == 0 && (pasted.get(0) == 0) != (pasted.get(3) == 0);
            case NFLOG -> false;
            default -> true;
        };
    }
}
