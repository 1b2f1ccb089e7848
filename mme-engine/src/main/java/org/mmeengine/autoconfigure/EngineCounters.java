package org.mmeengine.autoconfigure;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Milestone;
import org.mmeengine.model.Endpoint;

/**
 * Counts what the engine does. Peers choose their addresses and causes, so past a bound new ones are tagged {@code
 * other}: the count is kept and the number of series is not theirs to raise.
 */
final class EngineCounters implements EngineObserver {
    static final int MOST_PEERS = 256;
    static final int MOST_CAUSES = 64;

    private static final Duration[] BUCKETS = IntStream.of(1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final BoundedTag peers = new BoundedTag(MOST_PEERS);
    private final BoundedTag causes = new BoundedTag(MOST_CAUSES);

    EngineCounters(MeterRegistry registry) {
        this.registry = registry;
        registry.counter("mme.gtp.duplicates");
    }

    @Override
    public void milestone(Milestone step) {
        Tags tags = Tags.of("peer", peers.of(step.peer()), "procedure", step.procedure(), "variant", step.variant());
        switch (step.name()) {
            case "attempt" -> count("mme.procedure.attempts", tags);
            case "prepared" -> {
                count("mme.procedure.prepared", tags);
                Timer.builder("mme.procedure.preparation")
                        .description("From the attempt until the target is ready")
                        .tags(tags)
                        .serviceLevelObjectives(BUCKETS)
                        .register(registry)
                        .record(step.elapsed());
            }
            case "completed" -> count("mme.procedure.completed", tags.and("cause", cause(step)));
            case "completed-late" -> count("mme.procedure.completed.late", tags);
            case "cancelled" -> count("mme.procedure.cancels", tags.and("sti", sti(step)));
            case "failed" -> count("mme.procedure.failures", tags.and(why(step)));
            case "fallback" -> count("mme.procedure.fallbacks", tags.and(why(step)));
            default -> {}
        }
    }

    /** The detail is a reason and then perhaps causes, such as {@code rejected 94/7}. */
    private Tags why(Milestone step) {
        return Tags.of("cause", cause(step), "reason", step.detail().split(" ", 2)[0]);
    }

    private String cause(Milestone step) {
        int space = step.detail().indexOf(' ');
        return causes.of(space < 0 ? null : step.detail().substring(space + 1));
    }

    private static String sti(Milestone cancel) {
        return switch (cancel.detail()) {
            case "sti" -> "true";
            case "unacknowledged" -> "unknown";
            default -> "false";
        };
    }

    @Override
    public void retransmitted(Endpoint peer) {
        count("mme.gtp.retransmissions", Tags.of("peer", peers.of(peer)));
    }

    @Override
    public void duplicate() {
        count("mme.gtp.duplicates", Tags.empty());
    }

    @Override
    public void dropped(String reason) {
        count("mme.gtp.drops", Tags.of("reason", reason));
    }

    @Override
    public void rejected(int cause) {
        count("mme.gtp.rejections", Tags.of("cause", String.valueOf(cause)));
    }

    @Override
    public void overloaded(String limit) {
        count("mme.overloads", Tags.of("limit", limit));
    }

    private void count(String name, Tags tags) {
        registry.counter(name, tags).increment();
    }

    private static final class BoundedTag {
        private final Map<Object, String> seen = new ConcurrentHashMap<>();
        private final int most;

        BoundedTag(int most) {
            this.most = most;
        }

        String of(@Nullable Object value) {
            if (value == null) {
                return "none";
            }
            return seen.size() < most
                    ? seen.computeIfAbsent(value, Object::toString)
                    : seen.getOrDefault(value, "other");
        }
    }
}
