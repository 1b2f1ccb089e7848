package org.mmeengine.app.lab.capture;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mmeengine.app.lab.Vectors;

/** One Echo Request in each of the headers that the decoder opens, written from their RFCs. */
public final class Wrappings {
    static final String MACS = "00005e005301 00005e005302 ";
    static final String UDP = udp(2123, Vectors.ECHO);
    static final String IPV4 = ipv4(17, UDP);
    static final String IPV6 = ipv6(17, UDP);
    static final String ETHERNET = MACS + "0800" + IPV4;

    private Wrappings() {}

    private static int octets(String hex) {
        return hex.replace(" ", "").length() / 2;
    }

    static String udp(int port, String payload) {
        return "c000 %04x %04x 0000".formatted(port, 8 + octets(payload)) + payload;
    }

    static String ipv4(int protocol, String payload) {
        return fragment(protocol, 0, payload);
    }

    static String fragment(int protocol, int flagsAndOffset, String payload) {
        return "4500 %04x 0001 %04x 40%02x 0000 7f000001 7f000002"
                        .formatted(20 + octets(payload), flagsAndOffset, protocol)
                + payload;
    }

    static String ipv6(int protocol, String payload) {
        return "60000000 %04x %02x40".formatted(octets(payload), protocol)
                + ("00".repeat(15) + "01").repeat(2)
                + payload;
    }

    static String vxlan(String frame) {
        return ipv4(17, udp(4789, "08000000 00002a00" + frame));
    }

    /** Ethernet frames, by name. */
    public static Map<String, String> tunnels() {
        Map<String, String> packets = new LinkedHashMap<>();
        packets.put("VXLAN", vxlan(ETHERNET));
        packets.put("VXLAN with a VLAN inside", vxlan(MACS + "8100 0005 86dd" + IPV6));
        packets.put("VXLAN in VXLAN", vxlan(MACS + "0800" + vxlan(ETHERNET)));
        packets.put("VXLAN-GPE", ipv4(17, udp(4790, "0c000001 00002a00" + IPV4)));
        packets.put("Geneve with an option", ipv4(17, udp(6081, "02006558 00002a00 01080101 00000007" + ETHERNET)));
        packets.put("Geneve with IP", ipv4(17, udp(6081, "00000800 00002a00" + IPV4)));
        packets.put("GRE", ipv4(47, "0000 0800" + IPV4));
        packets.put("GRE with all options", ipv4(47, "b000 86dd 00000000 0000002a 00000001" + IPV6));
        packets.put("GRE with Ethernet", ipv4(47, "2000 6558 00002a00" + ETHERNET));
        packets.put("GRE in UDP", ipv4(17, udp(4754, "0000 0800" + IPV4)));
        packets.put("ERSPAN I", ipv4(47, "0000 88be" + ETHERNET));
        packets.put("ERSPAN II", ipv4(47, "1000 88be 00000001 1000002a 00000000" + ETHERNET));
        packets.put("ERSPAN III", ipv4(47, "1000 22eb 00000001 2000002a 00000000 00000000" + ETHERNET));
        packets.put(
                "ERSPAN III with a subheader",
                ipv4(47, "1000 22eb 00000001 2000002a 00000000 00000001 0c000000 00000000" + ETHERNET));
        packets.put("IPv4 in IPv4", ipv4(4, IPV4));
        packets.put("IPv6 in IPv4", ipv4(41, IPV6));
        packets.put("MPLS in IP", ipv4(137, "00010140" + IPV4));
        packets.put("MPLS in UDP", ipv4(17, udp(6635, "00010140" + IPV4)));
        packets.put("MPLS in GRE", ipv4(47, "0000 8847 00010140" + IPV4));
        packets.replaceAll((name, packet) -> MACS + "0800" + packet);
        packets.put("IPv4 in IPv6", MACS + "86dd" + ipv6(4, IPV4));
        packets.put("two MPLS labels", MACS + "8847 00010040 00020140" + IPV6);
        packets.put("an MPLS pseudowire", MACS + "8847 00010140 00000000" + ETHERNET);
        return packets;
    }
}
