package org.mmeengine.autoconfigure;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.check.Names;

/**
 * What the engine says of itself, for health and gauges.
 *
 * @param view null when the engine is closed or its thread does not answer
 */
record Snapshot(@Nullable EngineView view, List<PeerView> peers) {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    static Snapshot of(MmeEngine engine) {
        // Inside the future, as the methods of a host's mock give null.
        return CompletableFuture.completedFuture(engine)
                .thenCompose(asked -> asked.inspect().thenCombine(asked.peers(), Snapshot::new))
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
        Map<String, Object> details = new TreeMap<>();
        StoreView store = view.store();
        if (store != null && store.problem() != null) {
            details.put("store", Names.of(store.state()));
            details.put("error", "the store cannot be written to: " + store.problem());
        }
        details.put(
                "peers",
                peers.stream()
                        .map(peer -> new TreeMap<>(
                                Map.of("peer", peer.peer().toString(), "role", peer.role(), "path", peer.path())))
                        .toList());
        return details;
    }
}
