package org.mmeengine.autoconfigure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.check.Names;

/** Gauges for what the engine holds. One scrape asks the engine once, however many gauges there are. */
final class EngineGauges {
    private static final Duration LONGEST_REUSE = Duration.ofSeconds(1);

    private final MmeEngine engine;
    private final MeterRegistry registry;
    private final EngineCounters counters;
    private final Map<Tags, List<Gauge>> peers = new HashMap<>();

    /** The gauges that have read the snapshot. One that comes again begins the next scrape. */
    private final Set<Object> served = new HashSet<>();

    private Snapshot snapshot;
    private long takenAt;

    EngineGauges(MmeEngine engine, MeterRegistry registry) {
        this.engine = engine;
        this.registry = registry;
        counters = new EngineCounters(registry);
        snapshot = Snapshot.of(engine);
        takenAt = registry.config().clock().monotonicTime() - LONGEST_REUSE.toNanos();
    }

    void register() {
        engine.svEndpoint().ifPresent(bound -> counters.startAtZero(null, "msc"));
        engine.s101Endpoint().ifPresent(bound -> counters.startAtZero(null, "access-node"));
        EngineView first = snapshot.view();
        if (first == null) {
            return;
        }
        first.states().forEach((chart, states) -> {
            for (String state : states.keySet()) {
                count(
                        "mme.ues",
                        "Live UEs by statechart and state",
                        Tags.of("chart", chart, "state", state),
                        view -> requireNonNull(view.states().get(chart)).get(state));
            }
        });
        for (String table : first.tables().keySet()) {
            count(
                    "mme.table.entries",
                    "Entries in the engine's tables",
                    Tags.of("table", table),
                    view -> view.tables().get(table));
        }
        if (first.store() != null) {
            gauge(
                    "mme.store.up",
                    "1 while the store can be written to",
                    Tags.empty(),
                    now -> now.view() == null
                            ? Double.NaN
                            : requireNonNull(now.view().store()).problem() == null ? 1 : 0);
            for (StoreView.State state : StoreView.State.values()) {
                count(
                        "mme.store.state",
                        "1 for the state that the store is in",
                        Tags.of("state", Names.of(state)),
                        view -> requireNonNull(view.store()).state() == state ? 1 : 0);
            }
        }
        followPeers();
    }

    /** For one of a pair. */
    void registerRole() {
        CompletableFuture<?> activated = engine.activated();
        Gauge.builder("mme.active", () -> activated.isDone() && !activated.isCompletedExceptionally() ? 1 : 0)
                .description("1 while this one of a pair serves, 0 while it is the standby")
                .register(registry);
        Gauge.builder("mme.standby.up", () -> engine.hasStandby() ? 1 : 0)
                .description("1 while this one of a pair serves and its standby reports to their database")
                .register(registry);
    }

    private void count(String name, String description, Tags tags, Function<EngineView, @Nullable Integer> count) {
        gauge(
                name,
                description,
                tags,
                now -> now.view() == null ? Double.NaN : requireNonNullElse(count.apply(now.view()), 0));
    }

    /** Peers come and go. The gauges of one that has gone would say for good that it is down. */
    private synchronized void followPeers() {
        if (snapshot.view() == null) {
            return;
        }
        Set<Tags> present = snapshot.peers().stream().map(EngineGauges::tags).collect(Collectors.toSet());
        for (Tags tags : List.copyOf(peers.keySet())) {
            if (!present.contains(tags)) {
                requireNonNull(peers.remove(tags)).forEach(registry::remove);
            }
        }
        for (PeerView peer : snapshot.peers()) {
            if (peers.size() < EngineCounters.MAX_PEERS && !peers.containsKey(tags(peer))) {
                watch(peer, tags(peer));
            }
        }
    }

    private void watch(PeerView peer, Tags tags) {
        List<Gauge> gauges = new ArrayList<>();
        peers.put(tags, gauges);
        counters.startAtZero(peer.peer(), peer.role());
        gauges.add(flag(
                "mme.peer.up",
                "1 while the path to the peer is up",
                tags,
                now -> now.path().equals("up")));
        if (peer.breaker() != null) {
            gauges.add(flag(
                    "mme.peer.breaker.open",
                    "1 while the MSC's breaker is open",
                    tags,
                    now -> "open".equals(now.breaker())));
            gauges.add(flag("mme.peer.drained", "1 while the MSC is drained", tags, PeerView::drained));
        }
    }

    private static Tags tags(PeerView peer) {
        return Tags.of("peer", peer.peer().toString(), "role", peer.role());
    }

    private Gauge flag(String name, String description, Tags tags, Predicate<PeerView> holds) {
        return gauge(
                name,
                description,
                tags,
                now -> now.peers().stream()
                        .filter(peer -> tags(peer).equals(tags))
                        .mapToDouble(peer -> holds.test(peer) ? 1 : 0)
                        .findFirst()
                        .orElse(Double.NaN));
    }

    private Gauge gauge(String name, String description, Tags tags, ToDoubleFunction<Snapshot> reading) {
        return Gauge.builder(name, () -> reading.applyAsDouble(snapshotFor(reading)))
                .description(description)
                .tags(tags)
                .register(registry);
    }

    private synchronized Snapshot snapshotFor(Object gauge) {
        if (served.contains(gauge) || registry.config().clock().monotonicTime() - takenAt >= LONGEST_REUSE.toNanos()) {
            snapshot = Snapshot.of(engine);
            takenAt = registry.config().clock().monotonicTime();
            served.clear();
            followPeers();
        }
        served.add(gauge);
        return snapshot;
    }
}
