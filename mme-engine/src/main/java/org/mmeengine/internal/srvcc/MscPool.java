package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Msc;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.PeerView;
import org.mmeengine.internal.gtp.Peer;
import org.mmeengine.internal.gtp.Peers;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** Finds and ranks the MSCs for a handover (TS 23.216 5.3.3.2.3). */
final class MscPool {
    /** The most MSCs from a selector whose health is remembered. */
    private static final int MOST_SELECTED = 1024;

    private final EngineContext context;
    private final List<Msc> configured;
    private final @Nullable MscSelector selector;
    private final Peers peers;
    private final Map<Endpoint, MscHealth> health = new LinkedHashMap<>();

    MscPool(EngineContext context, List<Msc> configured, @Nullable MscSelector selector, Peers peers) {
        this.context = context;
        this.configured = configured;
        this.selector = selector;
        this.peers = peers;
        configured.forEach(this::healthOf);
    }

    /** Gives the usable MSCs for the target, best first, on the loop: now, or when the selector has answered. */
    @SuppressWarnings("FutureReturnValueIgnored") // the handover's deadline covers an answer that never comes
    void find(UeId ue, SrvccTarget target, Consumer<List<Msc>> found) {
        if (selector == null) {
            found.accept(rank(configured, target));
            return;
        }
        CompletableFuture.completedFuture(selector)
                .thenCompose(port -> port.select(ue, target))
                .thenApply(List::copyOf)
                .whenCompleteAsync(
                        (mscs, failure) -> {
                            if (failure != null) {
                                context.log().error("The MSC selector failed", failure);
                            }
                            found.accept(failure != null ? List.of() : rank(mscs, target));
                        },
                        context.loop());
    }

    private List<Msc> rank(List<Msc> mscs, SrvccTarget target) {
        List<Msc> ranked = new ArrayList<>(mscs.size());
        for (Msc msc : mscs) {
            boolean serves = msc.areas().isEmpty() || msc.areas().stream().anyMatch(area -> area.contains(target));
            if (serves && peers.canUse(msc.address()) && !healthOf(msc).drained) {
                ranked.add(msc);
            }
        }
        if (ranked.size() > 1) {
            // Sorting by an exponential draw at the rate of the weight puts each first in proportion to its weight.
            Map<Msc, Double> draws = new HashMap<>();
            ranked.forEach(msc -> draws.put(msc, -Math.log(1 - context.random().nextDouble()) / msc.weight()));
            ranked.sort(
                    Comparator.comparingInt(Msc::priority).thenComparingDouble(msc -> requireNonNull(draws.get(msc))));
        }
        return ranked;
    }

    /** The first that is not known to be in trouble, or null. */
    @Nullable
    Msc firstHealthy(List<Msc> mscs) {
        for (Msc msc : mscs) {
            Peer peer = peers.get(msc.address());
            MscHealth known = healthOf(msc);
            boolean reachable = peer == null ? peers.canUse(msc.address()) : peer.path() != Peer.PathState.DOWN;
            if (reachable && !known.drained && known.permits()) {
                return msc;
            }
        }
        return null;
    }

    MscHealth healthOf(Msc msc) {
        MscHealth known = health.get(msc.address());
        if (known == null) {
            if (health.size() >= configured.size() + MOST_SELECTED) {
                health.remove(health.keySet().stream()
                        .skip(configured.size())
                        .findFirst()
                        .orElseThrow());
            }
            known = new MscHealth(msc.address(), context.loop());
            health.put(msc.address(), known);
        }
        return known;
    }

    boolean setDrained(Endpoint msc, boolean drained) {
        MscHealth known = health.get(msc);
        if (known != null) {
            known.drained = drained;
        }
        return known != null;
    }

    List<PeerView> views() {
        List<PeerView> views = new ArrayList<>();
        health.forEach((msc, known) -> views.add(peers.view(msc, "msc", known.breakerState(), known.drained)));
        return views;
    }
}
