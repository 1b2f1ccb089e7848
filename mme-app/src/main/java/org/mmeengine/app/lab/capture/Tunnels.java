package org.mmeengine.app.lab.capture;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Opens what taps, mirrors and overlay networks wrap traffic in. */
final class Tunnels {
    private static final int IPV4_IN_IP = 4;
    private static final int IPV6_IN_IP = 41;
    private static final int GRE = 47;
    private static final int ESP = 50;
    private static final int AH = 51;
    private static final int MPLS_IN_IP = 137;

    /** The IP protocols that are UDP, or may have it inside. */
    static final Set<Integer> PROTOCOLS = Set.of(IpPacket.UDP, IPV4_IN_IP, IPV6_IN_IP, GRE, ESP, AH, MPLS_IN_IP);

    private static final int ESP_HEADER = 8;

    /** The lengths of the integrity check that ends an ESP packet, the most common first. */
    private static final List<Integer> ESP_CHECKS = List.of(12, 16, 24, 32, 0);

    private static final int ESP_IN_UDP = 4500;
    private static final int GRE_IN_UDP = 4754;
    private static final int VXLAN = 4789;
    private static final int VXLAN_GPE = 4790;
    private static final int GENEVE = 6081;
    private static final int MPLS_IN_UDP = 6635;
    private static final int VXLAN_OF_LINUX = 8472;

    private static final int ERSPAN_1_OR_2 = 0x88be;
    private static final int ERSPAN_3 = 0x22eb;
    private static final int UDP_HEADER = 8;

    private final IpPacket outer;
    private final Frame frame;
    private final ByteBuffer octets;

    private Tunnels(IpPacket outer) {
        this.outer = outer;
        frame = new Frame(outer.frame(), outer.time(), -1, outer.payload());
        octets = outer.payload();
    }

    /** The packet inside a whole one; null if that is no tunnel, or ends inside a header. */
    static @Nullable IpPacket open(IpPacket outer) {
        Tunnels tunnel = new Tunnels(outer);
        try {
            return switch (outer.identity().protocol()) {
                case IPV4_IN_IP, IPV6_IN_IP -> tunnel.inner(LinkLayer.IPV4, 0);
                case ESP -> tunnel.esp(0);
                case AH ->
                    tunnel.carried(tunnel.octets.get(0), 8 + 4 * (tunnel.octets.get(1) & 0xff), tunnel.octets.limit());
                case GRE -> tunnel.gre(0);
                case MPLS_IN_IP -> tunnel.inner(LinkLayer.MPLS, 0);
                case IpPacket.UDP -> tunnel.udp();
                default -> null;
            };
        } catch (IndexOutOfBoundsException cutShort) {
            return null;
        }
    }

    private @Nullable IpPacket inner(int etherType, int at) {
        return LinkLayer.unwrap(frame, etherType, octets, at);
    }

    /** RFC 7348, 8926, 7510 and 8086. */
    private @Nullable IpPacket udp() {
        int at = UDP_HEADER;
        return switch (octets.getChar(2)) {
            case VXLAN, VXLAN_OF_LINUX -> inner(LinkLayer.BRIDGED, at + 8);
            case VXLAN_GPE ->
                switch (octets.get(at + 3)) {
                    case 1, 2 -> inner(LinkLayer.IPV4, at + 8);
                    case 0, 3 -> inner(LinkLayer.BRIDGED, at + 8);
                    default -> null;
                };
            case GENEVE -> inner(octets.getChar(at + 2), at + 8 + 4 * (octets.get(at) & 0x3f));
            case MPLS_IN_UDP -> inner(LinkLayer.MPLS, at);
            case ESP_IN_UDP -> esp(at);
            case GRE_IN_UDP -> gre(at);
            default -> null;
        };
    }

    /** Only without encryption (RFC 2410). Nothing says so, but the trailer and the inner length then agree (RFC 5879). */
    private @Nullable IpPacket esp(int header) {
        int start = header + ESP_HEADER;
        for (int check : ESP_CHECKS) {
            int trailer = octets.limit() - check - 2;
            int end = trailer < start ? start : trailer - (octets.get(trailer) & 0xff);
            if (end - start >= UDP_HEADER && statedLength(octets.get(trailer + 1), start) == end - start) {
                return carried(octets.get(trailer + 1), start, end);
            }
        }
        return null;
    }

    private int statedLength(int protocol, int start) {
        return switch (protocol) {
            case IpPacket.UDP -> octets.getChar(start + 4);
            case IPV4_IN_IP -> octets.getChar(start + 2);
            case IPV6_IN_IP -> 40 + octets.getChar(start + 4);
            default -> -1;
        };
    }

    /** What IPsec protects, as a packet between the same addresses. */
    private IpPacket carried(byte protocol, int start, int end) {
        IpPacket.Identity ends = outer.identity();
        IpPacket.Identity identity = new IpPacket.Identity(ends.from(), ends.to(), protocol & 0xff, ends.id());
        return new IpPacket(
                outer.frame(), outer.time(), identity, 0, false, octets.slice(start, end - start), end - start);
    }

    /** RFC 2784 and 2890. The checksum, the key and the sequence number each have a flag and four octets. */
    private @Nullable IpPacket gre(int start) {
        int flags = octets.getChar(start);
        int type = octets.getChar(start + 2);
        int at = start + 4 + 4 * Integer.bitCount(flags & 0xb000);
        boolean sequenced = (flags & 0x1000) != 0;
        return switch (type) {
            // Type I has no header of its own, and is told from type II by having no sequence number.
            case ERSPAN_1_OR_2 -> inner(LinkLayer.BRIDGED, at + (sequenced ? 8 : 0));
            case ERSPAN_3 -> {
                boolean isIp = (octets.get(at + 10) >> 2 & 0x1f) == 2;
                yield inner(isIp ? LinkLayer.IPV4 : LinkLayer.BRIDGED, at + 12 + 8 * (octets.get(at + 11) & 1));
            }
            default -> inner(type, at);
        };
    }
}
