package org.mmeengine.app.scenario.run;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;

/**
 * One run of a scenario.
 *
 * @param ladder what happened, up to the end or the failure
 * @param capture every packet, keys included
 * @param sockets the socket that carried each node's datagrams
 * @param failure null if it passed
 */
public record Outcome(
        Scenario scenario,
        List<Happening> ladder,
        List<Packet> capture,
        Map<String, Endpoint> sockets,
        @Nullable Failure failure) {
    /** A UDP datagram or, if {@code gre}, a GRE packet between the datagram's two addresses. */
    public record Packet(Datagram datagram, boolean gre) {}

    public boolean passed() {
        return failure == null;
    }
}
