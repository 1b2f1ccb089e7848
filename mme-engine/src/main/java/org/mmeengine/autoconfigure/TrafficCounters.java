package org.mmeengine.autoconfigure;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Milestone;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.observe.AttemptObserver;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.model.Endpoint;

/** Counts messages, DNS queries, and outcomes by the target's radio. */
final class TrafficCounters implements AttemptObserver {
    private final MeterRegistry registry;
    private final BoundedTag peers = new BoundedTag(EngineCounters.MAX_PEERS);

    /** Finding a meter in the registry costs far more than counting. */
    private final Map<List<Object>, Counter> counters = new ConcurrentHashMap<>();

    private final Map<List<String>, Timer> executions = new ConcurrentHashMap<>();

    TrafficCounters(MeterRegistry registry) {
        this.registry = registry;
        queries(true);
        queries(false);
    }

    private Counter counter(String name, String help, String... tags) {
        return counters.computeIfAbsent(
                List.of(name, List.of(tags)),
                key -> Counter.builder(name).description(help).tags(tags).register(registry));
    }

    @Override
    public void milestone(ObservedAttempt attempt, Milestone step, @Nullable Outcome outcome) {
        if (outcome == null || !step.name().equals(outcome.milestone())) {
            return;
        }
        counter(
                        "mme.procedure.outcomes",
                        "Attempts that have ended, by the target's radio",
                        "procedure",
                        step.procedure(),
                        "rat",
                        attempt.radio,
                        "outcome",
                        Names.of(outcome.kind()))
                .increment();
        if (attempt.preparedAfter != null && step.name().equals("completed")) {
            executions
                    .computeIfAbsent(List.of(peers.of(step.peer()), step.procedure(), attempt.radio), this::execution)
                    .record(step.elapsed().minus(attempt.preparedAfter));
        }
    }

    private Timer execution(List<String> tags) {
        return Timer.builder("mme.procedure.execution")
                .description("Time from when the target is ready until the UE has arrived")
                .tags("peer", tags.get(0), "procedure", tags.get(1), "rat", tags.get(2))
                .serviceLevelObjectives(EngineCounters.BUCKETS)
                .register(registry);
    }

    @Override
    public void message(Endpoint peer, String type, boolean sent) {
        counter(
                        "mme.gtp.messages",
                        "Messages to and from peers, repeats included",
                        "peer",
                        peers.of(peer),
                        "type",
                        type,
                        "direction",
                        sent ? "sent" : "received")
                .increment();
    }

    @Override
    public void dnsQueried(boolean answered) {
        queries(answered).increment();
    }

    private Counter queries(boolean answered) {
        return counter("mme.dns.queries", "Queries to DNS", "result", answered ? "answered" : "failed");
    }

    @Override
    public void dnsSelected(String result) {
        counter("mme.dns.selections", "Handovers whose MSCs were looked up in DNS", "result", result)
                .increment();
    }
}
