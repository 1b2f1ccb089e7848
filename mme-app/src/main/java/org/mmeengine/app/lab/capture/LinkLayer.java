package org.mmeengine.app.lab.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The link-layer headers that tcpdump and Wireshark write. */
enum LinkLayer {
    RAW_IP(0, -1),
    /** Its address family depends on the machine that wrote it, so the IP version decides. */
    LOOPBACK(4, -1),
    ETHERNET(14, 12),
    LINUX_SLL(16, 14),
    LINUX_SLL2(20, 0),
    /** Of iptables and nftables. The packet is one of a list of attributes. */
    NFLOG(4, -1);

    static final int IPV4 = 0x0800;
    static final int IPV6 = 0x86dd;
    static final int MPLS = 0x8847;

    /** The EtherType of a whole Ethernet frame. */
    static final int BRIDGED = 0x6558;

    private static final int MPLS_MULTICAST = 0x8848;
    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88a8, 0x9100);
    private static final int VN_TAG = 0x8926;
    private static final int NFLOG_PAYLOAD = 9;
    private static final int MAX_HEADERS = 32;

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
            case 239 -> NFLOG;
            case 276 -> LINUX_SLL2;
            default -> null;
        };
    }

    /** The IP packet in a frame; null if it has none, or ends inside a header. */
    @Nullable
    IpPacket unwrap(Frame frame) {
        try {
            ByteBuffer octets = frame.octets();
            return unwrap(
                    frame,
                    etherTypeAt < 0 ? IPV4 : octets.getChar(etherTypeAt),
                    octets,
                    this == NFLOG ? loggedPacket(octets) : headerLength);
        } catch (IndexOutOfBoundsException cutShort) {
            return null;
        }
    }

    /** Each attribute has a length and a type, in the byte order of the machine that wrote it. Types are below 256. */
    private int loggedPacket(ByteBuffer octets) {
        ByteBuffer attributes = octets.duplicate()
                .order(octets.get(headerLength + 2) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int at = headerLength;
        while (attributes.getChar(at + 2) != NFLOG_PAYLOAD) {
            at += Math.max(4, (attributes.getChar(at) + 3) & ~3);
        }
        return at + 4;
    }

    /**
     * The IP packet behind the tags, labels and inner Ethernet headers that begin at {@code start}; null if there is none.
     *
     * @throws IndexOutOfBoundsException if the octets end inside a header
     */
    static @Nullable IpPacket unwrap(Frame frame, int firstType, ByteBuffer octets, int start) {
        int type = firstType;
        int at = start;
        for (int headers = 0; headers < MAX_HEADERS; headers++) {
            if (type == IPV4 || type == IPV6) {
                return IpPacket.parse(frame, octets.slice(at, octets.limit() - at));
            } else if (type == BRIDGED || type == VN_TAG || VLAN_TAGS.contains(type)) {
                at += type == BRIDGED ? 14 : type == VN_TAG ? 6 : 4;
                type = octets.getChar(at - 2);
            } else if (type == MPLS || type == MPLS_MULTICAST) {
                boolean last = (octets.get(at + 2) & 1) != 0;
                at += 4;
                if (last) {
                    // Nothing names what a label carries: IP, or Ethernet with or without a control word (RFC 4448).
                    int version = octets.get(at) >> 4;
                    type = version == 4 || version == 6 ? IPV4 : BRIDGED;
                    at += version == 0 && !carriesIp(octets.getChar(at + 12)) ? 4 : 0;
                }
            } else {
                return null;
            }
        }
        return null;
    }

    private static boolean carriesIp(int etherType) {
        return etherType == IPV4 || etherType == IPV6 || VLAN_TAGS.contains(etherType);
    }
}
