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
import org.mmeengine.internal.store.Kind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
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
    private final boolean v6;
    private final Map<Endpoint, MscHealth> health = new LinkedHashMap<>();

    MscPool(
            EngineContext context,
            List<Msc> configured,
            @Nullable MscSelector selector,
            Peers peers,
            IpAddress ourAddress) {
        v6 = ourAddress.isV6();
        this.context = context;
        this.configured = configured;
        this.selector = selector;
        this.peers = peers;
        configured.forEach(msc -> healthOf(msc.address()));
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
            // An MSC of the other IP version could not send to the address that we announce.
            boolean usable = msc.address().address().isV6() == v6 && peers.canUse(msc.address());
            if (serves && usable && !healthOf(msc.address()).drained) {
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
            MscHealth known = healthOf(msc.address());
            boolean reachable = peer == null ? peers.canUse(msc.address()) : peer.path() != Peer.PathState.DOWN;
            if (reachable && !known.drained && known.permits()) {
                return msc;
            }
        }
        return null;
    }

    /** Whether requests go to the address that this MSC announces. */
    boolean followsAnnounced(Endpoint msc) {
        return configured.stream().noneMatch(known -> known.address().equals(msc) && !known.followAnnounced());
    }

    MscHealth healthOf(Endpoint msc) {
        MscHealth known = health.get(msc);
        if (known == null) {
            if (health.size() >= configured.size() + MOST_SELECTED) {
                health.remove(health.keySet().stream()
                        .skip(configured.size())
                        .findFirst()
                        .orElseThrow());
            }
            known = new MscHealth(msc, context.loop());
            health.put(msc, known);
        }
        return known;
    }

    boolean setDrained(Endpoint msc, boolean drained) {
        MscHealth known = health.get(msc);
        if (known != null) {
            known.drained = drained;
            context.journal().put(Kind.DRAINS.key(0), this::saveDrains);
        }
        return known != null;
    }

    private void saveDrains(RecordWriter out) {
        out.list(health.keySet().stream().filter(msc -> healthOf(msc).drained).toList(), (msc, to) -> to.endpoint(msc));
    }

    void restoreDrains() {
        context.journal()
                .read(
                        Kind.DRAINS,
                        in -> in.list(RecordReader::endpoint).stream()
                                .filter(msc -> selector != null || health.containsKey(msc))
                                .forEach(msc -> healthOf(msc).drained = true));
    }

    List<PeerView> views() {
        List<PeerView> views = new ArrayList<>();
        health.forEach((msc, known) -> views.add(peers.view(msc, "msc", known.breakerState(), known.drained)));
        return views;
    }
}
