package org.mmeengine.app.calls;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;
import org.jspecify.annotations.Nullable;

/** The figures of some calls. */
@SuppressWarnings("EnumOrdinal") // Only an index into the counts.
public final class CallGroup {
    /** The percentiles of the response time that every form shows. */
    static final List<Integer> PERCENTILES = List.of(50, 95, 99);

    private static final Duration MAX_RESPONSE = Duration.ofHours(1);

    private final List<@Nullable Object> key;
    private final long[] outcomes = new long[CallOutcome.values().length];
    private final Histogram responseMicros = new PackedHistogram(3);
    private long calls;
    private long failures;
    private long retransmissions;

    CallGroup(List<@Nullable Object> key) {
        this.key = key;
    }

    void add(CallRow call) {
        calls++;
        outcomes[call.outcome().ordinal()]++;
        failures += call.outcome().isFailure() ? 1 : 0;
        retransmissions += call.retransmissions();
        Duration response = call.response();
        if (response != null && !response.isNegative() && response.compareTo(MAX_RESPONSE) <= 0) {
            responseMicros.recordValue(response.toNanos() / 1000);
        }
    }

    /** What its calls share, in the order of the summary's dimensions. */
    public List<@Nullable Object> key() {
        return key;
    }

    public long calls() {
        return calls;
    }

    public long count(CallOutcome outcome) {
        return outcomes[outcome.ordinal()];
    }

    public long failures() {
        return failures;
    }

    public long retransmissions() {
        return retransmissions;
    }

    /** The completed calls in percent of those that completed or failed; null if none did either. */
    public @Nullable Double success() {
        long completed = count(CallOutcome.COMPLETED);
        return completed + failures == 0 ? null : 100.0 * completed / (completed + failures);
    }

    /** To three digits; null if no call was answered. */
    public @Nullable BigDecimal responseMillis(double percentile) {
        return responseMicros.getTotalCount() == 0
                ? null
                : Figures.millis(responseMicros.getValueAtPercentile(percentile));
    }

    Histogram responseMicros() {
        return responseMicros;
    }
}
