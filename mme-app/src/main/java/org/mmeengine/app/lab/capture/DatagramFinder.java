package org.mmeengine.app.lab.capture;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.transport.Datagram;

/** Finds the UDP datagrams in IP packets: it joins fragments and opens tunnels, in whichever order they are nested. */
public final class DatagramFinder {
    private static final int MAX_TUNNEL_DEPTH = 8;
    private static final int UDP_HEADER = 8;
    private static final int RECENT_ENDPOINTS = 1024;

    private final Consumer<Capture.Packet> found;
    private final Reassembly reassembly = new Reassembly(this::open);
    private final FrameCounts counts;
    private final @Nullable Endpoint[] recent = new Endpoint[RECENT_ENDPOINTS];
    private int depth;

    public DatagramFinder(Consumer<Capture.Packet> found, FrameCounts counts) {
        this.counts = counts;
        this.found = found;
    }

    public void add(IpPacket packet) {
        if (Tunnels.PROTOCOLS.contains(packet.identity().protocol())) {
            reassembly.add(packet);
        } else {
            counts.passOverProtocol(packet.identity().protocol());
        }
    }

    /** Gives up on the fragments that have not come. */
    public void finish() {
        reassembly.finish();
    }

    private void open(IpPacket whole) {
        IpPacket inner = depth < MAX_TUNNEL_DEPTH ? Tunnels.open(whole) : null;
        if (inner != null) {
            depth++;
            add(inner);
            depth--;
        } else if (whole.identity().protocol() == IpPacket.UDP) {
            udp(whole);
        } else {
            counts.passOverProtocol(whole.identity().protocol());
        }
    }

    /** Checksums are not verified: a capture at the sender has them unfilled. */
    private void udp(IpPacket ip) {
        ByteBuffer udp = ip.payload();
        if (udp.limit() < UDP_HEADER || udp.getChar(4) < UDP_HEADER) {
            counts.passOver("UDP without its header");
            return;
        }
        int length = udp.getChar(4) - UDP_HEADER;
        byte[] payload = new byte[Math.min(length, udp.limit() - UDP_HEADER)];
        udp.get(UDP_HEADER, payload);
        Endpoint from = endpoint(ip.identity().from(), udp.getChar(0));
        Endpoint to = endpoint(ip.identity().to(), udp.getChar(2));
        found.accept(new Capture.Packet(ip.frame(), new Datagram(ip.time(), from, to, Bytes.of(payload)), length));
    }

    /** A capture has few endpoints, so the datagrams that are held share theirs. */
    private Endpoint endpoint(IpAddress address, int port) {
        int slot = Math.floorMod(31 * address.hashCode() + port, RECENT_ENDPOINTS);
        Endpoint known = recent[slot];
        if (known == null || known.port() != port || !known.address().equals(address)) {
            known = new Endpoint(address, port);
            recent[slot] = known;
        }
        return known;
    }
}
