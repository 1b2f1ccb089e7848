package org.mmeengine.internal.selection;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Msc;
import org.mmeengine.api.PeerView;
import org.mmeengine.internal.gtp.Peer;
import org.mmeengine.internal.gtp.Peers;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.model.Endpoint;

/** The MSCs that the engine knows of, from its settings, DNS or a selector, with their health and their drains. */
public final class KnownMscs {
    /** The most from DNS, and the most from a selector whose health is remembered. */
    private static final int MAX_FOUND = 1024;

    private final EngineContext context;
    private final Peers peers;
    private final Retry retry;
    private final Breakers breakers;
    private final Map<Endpoint, Msc> configured = new LinkedHashMap<>();
    private final Set<Endpoint> fromDns = new LinkedHashSet<>();
    private final Set<Endpoint> selected = new LinkedHashSet<>();

    /** Also of those that only a call still needs. */
    private final Map<Endpoint, MscHealth> health = new LinkedHashMap<>();

    /** A drain outlasts the MSC's DNS records, which come and go with the calls. */
    private final Set<Endpoint> drained = new LinkedHashSet<>();

    public KnownMscs(EngineContext context, Peers peers, Retry retry, Breakers breakers) {
        this.breakers = breakers;
        this.context = context;
        this.peers = peers;
        this.retry = retry;
    }

    void configure(List<Msc> mscs) {
        Set<Endpoint> before = new LinkedHashSet<>(configured.keySet());
        configured.clear();
        for (Msc msc : mscs) {
            if (configured.putIfAbsent(msc.address(), msc) == null) {
                list(msc);
                peers.name(msc.address(), msc.name());
            }
        }
        before.forEach(peers::unlist);
        before.removeIf(msc -> configured.containsKey(msc) || fromDns.contains(msc));
        if (drained.removeAll(before)) {
            drainsChanged();
        }
        forgetUnused();
    }

    private void list(Msc msc) {
        peers.list(msc.address(), retry);
        healthOf(msc.address());
    }

    /** Takes an MSC from DNS on as a peer. Returns it with its settings, if it has any, or null if there is no room. */
    @Nullable
    Msc adopt(Msc found) {
        Msc known = configured.get(found.address());
        if (!fromDns.contains(found.address())) {
            if (fromDns.size() >= MAX_FOUND) {
                context.log().warn("DNS names more than {} MSCs, so {} is skipped", MAX_FOUND, found.address());
                return known;
            }
            fromDns.add(found.address());
            list(found);
            peers.name(found.address(), known != null && known.name() != null ? known.name() : found.name());
        }
        return requireNonNullElse(known, found);
    }

    /** These are all that DNS still names. */
    void keepFromDns(List<Msc> named) {
        Set<Endpoint> gone = new LinkedHashSet<>(fromDns);
        named.forEach(msc -> gone.remove(msc.address()));
        fromDns.removeAll(gone);
        gone.forEach(peers::unlist);
        named.forEach(this::adopt);
        forgetUnused();
    }

    void rememberSelected(Endpoint msc) {
        if (selected.add(msc) && selected.size() > MAX_FOUND) {
            selected.remove(selected.iterator().next());
            forgetUnused();
        }
        healthOf(msc);
    }

    private void forgetUnused() {
        health.entrySet().removeIf(msc -> {
            boolean unused = !selected.contains(msc.getKey()) && peers.get(msc.getKey()) == null;
            if (unused) {
                msc.getValue().close();
            }
            return unused;
        });
    }

    public void close() {
        health.values().forEach(MscHealth::close);
    }

    /** Whether requests go to the address that this MSC announces. */
    public boolean followsAnnounced(Endpoint msc) {
        Msc known = configured.get(msc);
        return known == null || known.followAnnounced();
    }

    public MscHealth healthOf(Endpoint msc) {
        MscHealth known = health.get(msc);
        if (known == null) {
            known = new MscHealth(msc, breakers, peers, context.loop());
            health.put(msc, known);
        }
        return known;
    }

    boolean isDrained(Endpoint msc) {
        return !drained.isEmpty() && drained.contains(msc);
    }

    /** What keeps new handovers from it while a better one is left, or null. */
    @Nullable
    String troubleOf(Endpoint msc) {
        Peer peer = peers.get(msc);
        if (peer == null ? !peers.canUse(msc) : peer.path() == Peer.PathState.DOWN) {
            return "its path is down";
        }
        return isDrained(msc) ? "it is drained" : healthOf(msc).permits() ? null : "its breaker is open";
    }

    /** Says whether the MSC is known. */
    public boolean setDrained(Endpoint msc, boolean drain) {
        forgetUnused();
        boolean known = health.containsKey(msc) || drained.contains(msc);
        if (known && (drain ? drained.add(msc) : drained.remove(msc))) {
            drainsChanged();
        }
        return known;
    }

    private void drainsChanged() {
        context.journal().put(RecordKind.DRAINS.key(0), out -> out.list(drained, (msc, to) -> to.endpoint(msc)));
    }

    /** With {@code all}, also those of MSCs that are not configured, but may be found again. */
    void restoreDrains(boolean all) {
        context.journal()
                .read(
                        RecordKind.DRAINS,
                        in -> in.list(RecordReader::endpoint).stream()
                                .filter(msc -> all || configured.containsKey(msc))
                                .forEach(drained::add));
    }

    public List<PeerView> views() {
        forgetUnused();
        List<PeerView> views = new ArrayList<>();
        health.forEach((msc, known) -> views.add(peers.view(msc, "msc", known.breakerState(), isDrained(msc))));
        return views;
    }
}
