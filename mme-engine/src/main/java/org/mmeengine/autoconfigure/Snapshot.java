package org.mmeengine.autoconfigure;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.PeerView;

/**
 * What the engine says of itself, for health and gauges.
 *
 * @param view null when the engine is closed or its thread does not answer
 */
record Snapshot(@Nullable EngineView view, List<PeerView> peers) {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    static Snapshot of(MmeEngine engine) {
        return engine.inspect()
                .thenCombine(engine.peers(), Snapshot::new)
                .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(silent -> new Snapshot(null, List.of()))
                .join();
    }

    /** A dead peer has no part in it: restarting this node, or taking it out of service, would not mend that. */
    String health() {
        return view == null ? "DOWN" : view.admitting() ? "UP" : "OUT_OF_SERVICE";
    }

    Map<String, Object> healthDetails() {
        if (view == null) {
            return Map.of("error", "the engine is closed or does not answer");
        }
        if (view.store() != null && view.store().problem() != null) {
            return Map.of(
                    "error", "the store cannot be written to: " + view.store().problem());
        }
        return Map.of(
                "peers",
                peers.stream()
                        .map(peer -> new TreeMap<>(
                                Map.of("peer", peer.peer().toString(), "role", peer.role(), "path", peer.path())))
                        .toList());
    }
}
