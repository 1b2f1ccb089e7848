package org.mmeengine.autoconfigure;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Milestone;
import org.mmeengine.model.Endpoint;

/**
 * Counts what the engine does. Peers choose their addresses and causes, so past a bound new ones are tagged {@code
 * other}: the count is kept and the number of series is not theirs to raise. It reads only what any {@link EngineObserver} is
 * told, as a host may wrap it in one of its own.
 */
final class EngineCounters implements EngineObserver {
    static final int MAX_PEERS = 256;
    static final int MAX_CAUSES = 64;

    static final Duration[] BUCKETS = IntStream.of(1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private static final List<String> LIMITS = List.of(
            "rate",
            "procedures",
            "sessions",
            "duplicate-cache",
            "queue-delay",
            "command-queue",
            "event-backlog",
            "event-buffer",
            "store");

    /** By the role of the peer. */
    private static final Map<String, List<String>> PROCEDURES = Map.of(
            "msc", List.of("ps-to-cs", "cs-to-ps"),
            "access-node", List.of("hrpd-handover", "hrpd-redirection", "hrpd-to-eutran"));

    private enum Count {
        ATTEMPTS("mme.procedure.attempts", "Attempts, counted at the first peer that is tried"),
        PREPARED("mme.procedure.prepared", "Attempts whose target became ready"),
        COMPLETED("mme.procedure.completed", "Attempts in which the UE arrived; cause is that of a failure in IMS"),
        COMPLETED_LATE("mme.procedure.completed.late", "Attempts in which the UE arrived after srvcc-failed"),
        CANCELS("mme.procedure.cancels", "Cancelled attempts; sti is whether the session transfer had started"),
        FAILURES("mme.procedure.failures", "Failed attempts; cause is the GTP cause, then the SRVCC cause"),
        FALLBACKS("mme.procedure.fallbacks", "Failures at an MSC after which the next one was tried"),
        RETRANSMISSIONS("mme.gtp.retransmissions", "Requests that were sent again"),
        DUPLICATES("mme.gtp.duplicates", "Requests that peers repeated"),
        DROPS("mme.gtp.drops", "Datagrams that were discarded"),
        REJECTIONS("mme.gtp.rejections", "Requests from peers that were refused"),
        OVERLOADS("mme.overloads", "Work that was refused at a limit");

        final String metric;
        final String help;

        Count(String metric, String help) {
            this.metric = metric;
            this.help = help;
        }
    }

    private final MeterRegistry registry;
    private final BoundedTag peers = new BoundedTag(MAX_PEERS);
    private final BoundedTag causes = new BoundedTag(MAX_CAUSES);

    /** Finding a meter in the registry costs far more than counting, and every handover passes these. */
    private final Map<Series, Consumer<Duration>> meters = new ConcurrentHashMap<>();

    private final Map<String, Counter> overloads = new ConcurrentHashMap<>();

    private record Series(String milestone, String peer, String procedure, String variant, Tags why) {}

    EngineCounters(MeterRegistry registry) {
        this.registry = registry;
        counter(Count.DUPLICATES, Tags.empty());
        LIMITS.forEach(limit -> counter(Count.OVERLOADS, Tags.of("limit", limit)));
    }

    /**
     * Prometheus sees no rise in a series that first appears with a count. Variants and causes are too many to list, so
     * each peer gets a series at 0 for each procedure, and with it any sum over them starts at 0.
     *
     * @param peer null for the attempts that reach none
     */
    void startAtZero(@Nullable Endpoint peer, String role) {
        for (String procedure : PROCEDURES.getOrDefault(role, List.of())) {
            boolean toCs = procedure.equals("ps-to-cs");
            Tags tags = Tags.of("peer", peers.of(peer), "procedure", procedure, "variant", toCs ? "cs-only" : "normal");
            counter(Count.ATTEMPTS, tags);
            counter(Count.FAILURES, tags.and("reason", peer == null && toCs ? "no-msc" : "timeout", "cause", "none"));
            if (peer != null) {
                counter(Count.COMPLETED, tags.and("cause", "none"));
            }
        }
    }

    @Override
    public void milestone(Milestone step) {
        Series series = new Series(step.name(), peers.of(step.peer()), step.procedure(), step.variant(), why(step));
        meters.computeIfAbsent(series, this::tally).accept(step.elapsed());
    }

    private Consumer<Duration> tally(Series series) {
        Tags tags =
                series.why().and("peer", series.peer(), "procedure", series.procedure(), "variant", series.variant());
        return switch (series.milestone()) {
            case "attempt" -> tally(Count.ATTEMPTS, tags);
            case "prepared" ->
                tally(Count.PREPARED, tags)
                        .andThen(Timer.builder("mme.procedure.preparation")
                                .description("Time from the start of the attempt until the target is ready")
                                .tags(tags)
                                .serviceLevelObjectives(BUCKETS)
                                .register(registry)::record);
            case "completed" -> tally(Count.COMPLETED, tags);
            case "completed-late" -> tally(Count.COMPLETED_LATE, tags);
            case "cancelled" -> tally(Count.CANCELS, tags);
            case "failed" -> tally(Count.FAILURES, tags);
            case "fallback" -> tally(Count.FALLBACKS, tags);
            default -> elapsed -> {};
        };
    }

    private Consumer<Duration> tally(Count count, Tags tags) {
        Counter counter = counter(count, tags);
        return elapsed -> counter.increment();
    }

    private Tags why(Milestone step) {
        String detail = step.detail();
        int space = detail.indexOf(' ');
        String cause = causes.of(space < 0 ? null : detail.substring(space + 1));
        return switch (step.name()) {
            case "completed" -> Tags.of("cause", cause);
            case "failed", "fallback" ->
                Tags.of("cause", cause, "reason", space < 0 ? detail : detail.substring(0, space));
            case "cancelled" ->
                Tags.of("sti", detail.equals("unacknowledged") ? "unknown" : String.valueOf(detail.equals("sti")));
            default -> Tags.empty();
        };
    }

    @Override
    public void retransmitted(Endpoint peer) {
        count(Count.RETRANSMISSIONS, Tags.of("peer", peers.of(peer)));
    }

    @Override
    public void duplicate() {
        count(Count.DUPLICATES, Tags.empty());
    }

    @Override
    public void dropped(String reason) {
        count(Count.DROPS, Tags.of("reason", reason));
    }

    @Override
    public void rejected(int cause) {
        count(Count.REJECTIONS, Tags.of("cause", String.valueOf(cause)));
    }

    @Override
    public void overloaded(String limit) {
        overloads
                .computeIfAbsent(limit, key -> counter(Count.OVERLOADS, Tags.of("limit", key)))
                .increment();
    }

    private void count(Count count, Tags tags) {
        counter(count, tags).increment();
    }

    private Counter counter(Count count, Tags tags) {
        return Counter.builder(count.metric).description(count.help).tags(tags).register(registry);
    }
}
