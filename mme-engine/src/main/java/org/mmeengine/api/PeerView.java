package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;

/**
 * An MSC or access node, as the engine sees it.
 *
 * @param peer its address
 * @param role {@code msc} or {@code access-node}
 * @param path {@code unknown}, {@code up} or {@code down}
 * @param restartCounter once it has told us
 * @param breaker for an MSC: {@code closed}, {@code open} or {@code half-open}
 * @param drained whether an operator keeps new handovers from it
 */
public record PeerView(
        Endpoint peer,
        String role,
        String path,
        @Nullable Integer restartCounter,
        @Nullable String breaker,
        boolean drained) {}
