package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;

/**
 * An MSC or access node, as the engine sees it.
 *
 * @param peer the peer's address and port
 * @param role {@code msc} or {@code access-node}
 * @param path whether the peer answers: {@code unknown}, {@code up} or {@code down}
 * @param restartCounter the peer's restart counter, 0 to 255, once it has told us
 * @param breaker an MSC's circuit breaker: {@code closed}, {@code open} or {@code half-open}
 * @param drained whether an operator keeps new handovers from it
 * @param name its name in the settings or in DNS, if it has one
 */
public record PeerView(
        Endpoint peer,
        String role,
        String path,
        @Nullable Integer restartCounter,
        @Nullable String breaker,
        boolean drained,
        @Nullable String name) {
    /** A peer with no name. */
    public PeerView(
            Endpoint peer,
            String role,
            String path,
            @Nullable Integer restartCounter,
            @Nullable String breaker,
            boolean drained) {
        this(peer, role, path, restartCounter, breaker, drained, null);
    }
}
