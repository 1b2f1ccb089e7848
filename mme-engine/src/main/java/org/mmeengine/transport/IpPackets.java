package org.mmeengine.transport;

import java.nio.ByteBuffer;
import org.mmeengine.model.IpAddress;

/** Puts the IP and UDP headers (RFC 791, 8200, 768) back around a payload, for a capture. */
final class IpPackets {
    private static final int UDP = 17;
    private static final byte HOPS = 64;

    private IpPackets() {}

    static byte[] udp(Datagram datagram) {
        IpAddress from = datagram.from().address();
        IpAddress to = datagram.to().address();
        int length = 8 + datagram.payload().length();
        ByteBuffer udp = ByteBuffer.allocate(length)
                .putShort((short) datagram.from().port())
                .putShort((short) datagram.to().port())
                .putShort((short) length)
                .putShort((short) 0)
                .put(datagram.payload().toArray());
        boolean v6 = from.isV6() || to.isV6();
        short checksum = checksum(sum(octets(from, v6)) + sum(octets(to, v6)) + UDP + length + sum(udp.array()));
        return ip(from, to, UDP, udp.putShort(6, checksum == 0 ? -1 : checksum).array());
    }

    static byte[] ip(IpAddress from, IpAddress to, int protocol, byte[] payload) {
        if (from.isV6() || to.isV6()) {
            return ByteBuffer.allocate(40 + payload.length)
                    .putInt(6 << 28)
                    .putShort((short) payload.length)
                    .put((byte) protocol)
                    .put(HOPS)
                    .put(octets(from, true))
                    .put(octets(to, true))
                    .put(payload)
                    .array();
        }
        ByteBuffer packet = ByteBuffer.allocate(20 + payload.length)
                .putShort((short) 0x4500)
                .putShort((short) (20 + payload.length))
                .putInt(0)
                .put(HOPS)
                .put((byte) protocol)
                .putShort((short) 0)
                .put(from.toArray())
                .put(to.toArray());
        return packet.putShort(10, checksum(sum(packet.array()))).put(payload).array();
    }

    /** An IPv4 peer of a dual-stack socket is shown by its mapped address. */
    private static byte[] octets(IpAddress address, boolean v6) {
        return address.isV6() || !v6
                ? address.toArray()
                : ByteBuffer.allocate(16)
                        .putLong(0)
                        .putInt(0xffff)
                        .put(address.toArray())
                        .array();
    }

    private static long sum(byte[] octets) {
        long sum = 0;
        for (int i = 0; i < octets.length; i++) {
            sum += (octets[i] & 0xff) << (i % 2 == 0 ? 8 : 0);
        }
        return sum;
    }

    private static short checksum(long sum) {
        while (sum > 0xffff) {
            sum = (sum & 0xffff) + (sum >>> 16);
        }
        return (short) ~sum;
    }
}
