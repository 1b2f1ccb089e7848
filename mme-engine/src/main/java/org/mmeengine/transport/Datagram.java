package org.mmeengine.transport;

import java.time.Instant;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;

/**
 * A datagram that was seen on a transport. Its payload may hold keys, so {@code toString} leaves it out.
 *
 * @param time when it was sent or, if it came from outside, received
 * @param from its source
 * @param to its destination
 * @param payload the UDP payload
 */
public record Datagram(Instant time, Endpoint from, Endpoint to, Bytes payload) {
    @Override
    public String toString() {
        return from + " > " + to + ", " + payload.length() + " octets";
    }
}
