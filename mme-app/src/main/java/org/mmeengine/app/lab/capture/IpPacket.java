package org.mmeengine.app.lab.capture;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.IpAddress;

/**
 * An IPv4 or IPv6 packet, or a fragment of one (RFC 791, 8200).
 *
 * @param payload as much as was captured
 * @param length the payload's length on the wire
 */
record IpPacket(
        long frame,
        Instant time,
        Identity identity,
        int offset,
        boolean moreFragments,
        ByteBuffer payload,
        int length) {
    static final int UDP = 17;

    private static final int FRAGMENT = 44;

    /** Hop-by-hop options, routing, fragment and destination options. */
    private static final Set<Integer> EXTENSIONS = Set.of(0, 43, FRAGMENT, 60);

    /** What the fragments of one datagram share. */
    record Identity(IpAddress from, IpAddress to, int protocol, int id) {}

    /**
     * Null for any other version. The frame gives its number and time.
     *
     * @throws IndexOutOfBoundsException if a header is cut short, or longer than its packet
     */
    static @Nullable IpPacket parse(Frame frame, ByteBuffer ip) {
        return switch (ip.get(0) >> 4) {
            case 4 -> v4(frame, ip);
            case 6 -> v6(frame, ip);
            default -> null;
        };
    }

    private static @Nullable IpPacket v4(Frame frame, ByteBuffer ip) {
        int start = 4 * (ip.get(0) & 0xf);
        if (start < 20) {
            return null;
        }
        int end = ip.getChar(2);
        int fragment = ip.getChar(6);
        Identity identity = new Identity(address(ip, 12, 4), address(ip, 16, 4), ip.get(9) & 0xff, ip.getChar(4));
        return new IpPacket(
                frame.number(),
                frame.time(),
                identity,
                8 * (fragment & 0x1fff),
                (fragment & 0x2000) != 0,
                captured(ip, start, end),
                end - start);
    }

    private static IpPacket v6(Frame frame, ByteBuffer ip) {
        int start = 40;
        int end = start + ip.getChar(4);
        int fragment = 0;
        int id = 0;
        int next = ip.get(6) & 0xff;
        while (fragment == 0 && EXTENSIONS.contains(next)) {
            int header = start;
            if (next == FRAGMENT) {
                fragment = ip.getChar(header + 2);
                id = ip.getInt(header + 4);
                start += 8;
            } else {
                start += 8 + 8 * (ip.get(header + 1) & 0xff);
            }
            next = ip.get(header) & 0xff;
        }
        Identity identity = new Identity(address(ip, 8, 16), address(ip, 24, 16), next, id);
        return new IpPacket(
                frame.number(),
                frame.time(),
                identity,
                fragment & ~7,
                (fragment & 1) != 0,
                captured(ip, start, end),
                end - start);
    }

    /** Leaves out a link's padding and trailer. */
    private static ByteBuffer captured(ByteBuffer ip, int start, int end) {
        return ip.slice(start, Math.min(end, ip.limit()) - start);
    }

    private static IpAddress address(ByteBuffer ip, int at, int length) {
        byte[] octets = new byte[length];
        ip.get(at, octets);
        return IpAddress.of(octets);
    }
}
