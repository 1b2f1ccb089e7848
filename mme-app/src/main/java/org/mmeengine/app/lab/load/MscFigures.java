package org.mmeengine.app.lab.load;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.SrvccCause;

/** What a real MSC did with the calls, beyond what a {@link Driver} counts. */
final class MscFigures {
    /** Of each kind, further causes are counted as {@code other}. */
    private static final int MAX_CAUSES = 64;

    long started;

    /** Responses that came after the last retransmission had timed out. */
    long late;

    /** Calls that the mix had cancelled, and whose Cancel the MSC accepted. */
    long cancelledAsPlanned;

    /** Whether the MSC has answered anything. */
    boolean heard;

    private long accepted;
    private long completed;
    private long cancelled;
    private long cancelsUnconfirmed;
    private final Map<String, Long> reasons = new TreeMap<>();
    private final Map<String, Long> causes = new TreeMap<>();
    private final Map<String, Long> postFailureCauses = new TreeMap<>();
    private final Histogram toResponse = new Histogram(3);

    void answered(long nanos, boolean accepts) {
        heard = true;
        accepted += accepts ? 1 : 0;
        toResponse.recordValue(Math.max(0, nanos));
    }

    void completed(@Nullable SrvccCause postFailure) {
        completed++;
        if (postFailure != null) {
            count(postFailureCauses, Integer.toString(postFailure.value()));
        }
    }

    void rejected(@Nullable Integer cause, @Nullable SrvccCause srvccCause) {
        failed("rejected");
        count(causes, cause + (srvccCause == null ? "" : "/" + srvccCause.value()));
    }

    void failed(String reason) {
        count(reasons, reason);
    }

    void cancelled(boolean confirmed) {
        cancelled++;
        cancelsUnconfirmed += confirmed ? 0 : 1;
    }

    private static void count(Map<String, Long> counts, String key) {
        counts.merge(counts.size() < MAX_CAUSES || counts.containsKey(key) ? key : "other", 1L, Long::sum);
    }

    private long failures() {
        return reasons.values().stream().mapToLong(Long::longValue).sum();
    }

    String progress(int open) {
        return String.format(
                Locale.ROOT, "%,d started, %,d completed, %,d failed, %,d open", started, completed, failures(), open);
    }

    void addTo(LoadReport report, Driver.Figures calls) {
        double seconds = calls.seconds();
        long notStarted = calls.completed() + calls.failed() - started;
        double perSecond = completed / Math.max(seconds, 1e-9);
        report.json
                .put("seconds", seconds)
                .put("started", started)
                .put("notStarted", notStarted)
                .put("accepted", accepted)
                .put("completed", completed)
                .put("failed", failures())
                .put("handoversPerSecond", Math.round(perSecond))
                .put("lateResponses", late)
                .put("cancelledAsPlanned", cancelledAsPlanned)
                .put("cancelled", cancelled)
                .put("cancelsUnconfirmed", cancelsUnconfirmed);
        report.line("requests", "%,d in %.1f s; %,d accepted", started, seconds, accepted);
        report.latency("responseLatencyMicros", toResponse);
        report.line("handovers", "%,.0f a second; %,d completed, %,d failed", perSecond, completed, failures());
        report.latency("latencyMicros", calls.latencies());
        report.counts("reasons", "failed, by reason", reasons);
        report.counts("causes", "rejected, by cause", causes);
        report.counts("postFailureCauses", "failed in IMS", postFailureCauses);
        report.line("cancels", "%,d sent, %,d not confirmed", cancelled, cancelsUnconfirmed);
        if (late > 0) {
            report.line("late Responses", "%,d, after the profile's patience", late);
        }
        if (notStarted > 0) {
            report.line("not started", "%,d, as every IMSI had a call", notStarted);
        }
    }
}
