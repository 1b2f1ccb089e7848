package org.mmeengine.transport;

import java.io.UncheckedIOException;
import java.util.random.RandomGenerator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.IpAddress;
import org.mmeengine.time.Loop;

/** Carries datagrams, and gives the loop on which they arrive. Several engines and simulated peers may share one. */
public interface Transport extends AutoCloseable {
    /** The largest payload of UDP over IPv4. */
    int MAX_DATAGRAM = 65_507;

    /** The loop on which receivers are called. */
    Loop loop();

    /** A source of TEIDs and sequence numbers: unguessable on a real network, seeded on a virtual one. */
    RandomGenerator random();

    /**
     * Opens a socket. Do not call it on the loop.
     *
     * @throws UncheckedIOException if the endpoint is taken, or is not of this machine
     */
    Port bind(Endpoint local, Receiver receiver);

    /** Whether this machine has the address now. A standby waits for that, as a bind alone may succeed without it. */
    default boolean hasAddress(IpAddress address) {
        return true;
    }

    /** Closes every socket and ends every thread. */
    @Override
    void close();

    /** An open socket. */
    interface Port extends AutoCloseable {
        /** The bound endpoint, with the real port if 0 was asked for. */
        Endpoint local();

        /** Sends, or like UDP loses, a datagram. Call it on the loop, and leave the array unchanged afterwards. */
        void send(Endpoint to, byte[] payload);

        /** Gives all that it sends from now on this Differentiated Services Code Point, 0 to 63. */
        default void mark(int dscp) {
            throw new InvalidFieldException("dscp", "cannot be set on this transport");
        }

        /** Sends what is queued and frees the endpoint. */
        @Override
        void close();
    }

    /** Takes the datagrams of one socket, on the loop. */
    @FunctionalInterface
    interface Receiver {
        /** The array is the receiver's to keep, but not to change. */
        void receive(Endpoint from, byte[] payload);
    }
}
