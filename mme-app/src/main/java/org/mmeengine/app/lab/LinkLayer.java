package org.mmeengine.app.lab;

import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The link-layer headers that tcpdump and Wireshark write. */
enum LinkLayer {
    RAW_IP(0, -1),
    /** Its address family depends on the machine that wrote it, so the IP version decides. */
    LOOPBACK(4, -1),
    ETHERNET(14, 12),
    LINUX_SLL(16, 14),
    LINUX_SLL2(20, 0);

    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88a8, 0x9100);
    private static final Set<Integer> IP = Set.of(0x0800, 0x86dd);

    private final int headerLength;
    private final int etherTypeAt;

    LinkLayer(int headerLength, int etherTypeAt) {
        this.headerLength = headerLength;
        this.etherTypeAt = etherTypeAt;
    }

    /** By its LINKTYPE number; null if it is none of these. */
    static @Nullable LinkLayer of(int linkType) {
        return switch (linkType) {
            case 0, 108 -> LOOPBACK;
            case 1 -> ETHERNET;
            case 12, 14, 101, 228, 229 -> RAW_IP;
            case 113 -> LINUX_SLL;
            case 276 -> LINUX_SLL2;
            default -> null;
        };
    }

    /** The IP packet in a frame; null if it has none, or ends inside a header. */
    @Nullable
    IpPacket unwrap(Frame frame) {
        ByteBuffer octets = frame.octets();
        try {
            int at = headerLength;
            if (etherTypeAt >= 0) {
                int etherType = octets.getChar(etherTypeAt);
                for (; VLAN_TAGS.contains(etherType); at += 4) {
                    etherType = octets.getChar(at + 2);
                }
                if (!IP.contains(etherType)) {
                    return null;
                }
            }
            return IpPacket.parse(frame, octets.slice(at, octets.limit() - at));
        } catch (IndexOutOfBoundsException cutShort) {
            return null;
        }
    }
}
