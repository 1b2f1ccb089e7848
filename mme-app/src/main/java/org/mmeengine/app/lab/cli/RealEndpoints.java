package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.Collections;
import java.util.stream.Stream;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** Checks the endpoints that a user gives for real nodes, and for ours that face them. */
final class RealEndpoints {
    private RealEndpoints() {}

    /** Returns the socket for a node of ours that has no bind: any port of the address that reaches the first real node. */
    public static Endpoint check(Collection<Endpoint> real, Collection<Endpoint> binds) throws IOException {
        Endpoint first = real.iterator().next();
        for (Endpoint node : real) {
            Check.that(isOneHost(node) && node.port() != 0, node.toString(), "is not the address and port of one node");
            Check.that(
                    Collections.frequency(real, node) == 1 && !binds.contains(node),
                    node.toString(),
                    "is given for two nodes");
        }
        for (Endpoint bind : binds) {
            Check.that(isOneHost(bind), "--bind", "must be one address, as our node announces it");
        }
        for (Endpoint end : Stream.concat(real.stream(), binds.stream()).toList()) {
            Check.that(
                    end.address().isV6() == first.address().isV6(),
                    end.toString(),
                    "and " + first + " must both be IPv4, or both IPv6");
        }
        // Connecting a UDP socket sends nothing.
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(new InetSocketAddress(first.address().toInetAddress(), first.port()));
            return new Endpoint(IpAddress.of(socket.getLocalAddress().getAddress()), 0);
        } catch (IOException e) {
            throw new IOException("no route to " + first + ": " + e.getMessage(), e);
        }
    }

    private static boolean isOneHost(Endpoint end) {
        IpAddress address = end.address();
        return !address.isWildcard()
                && !address.toInetAddress().isMulticastAddress()
                && !address.toString().equals("255.255.255.255");
    }
}
