package org.mmeengine.app.lab.load;

import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/**
 * What came of some handovers.
 *
 * @param failed includes those that were {@code refused}
 * @param latencies of the completed ones, in nanoseconds
 */
public record Counts(long completed, long failed, long refused, Histogram latencies) {
    Counts plus(Counts other) {
        Histogram both = new Histogram(3);
        both.add(latencies);
        both.add(other.latencies);
        return new Counts(completed + other.completed, failed + other.failed, refused + other.refused, both);
    }

    /** Counts from any thread. */
    static final class Counter {
        final AtomicLong completed = new AtomicLong();
        final AtomicLong failed = new AtomicLong();
        private final AtomicLong refused = new AtomicLong();
        private final Recorder latencies = new Recorder(3);

        void add(Exchange.End end, long nanos) {
            if (end == Exchange.End.COMPLETED) {
                latencies.recordValue(Math.max(0, nanos));
                completed.incrementAndGet();
            } else {
                failed.incrementAndGet();
                refused.addAndGet(end == Exchange.End.REFUSED ? 1 : 0);
            }
        }

        /** Gives what has been counted, and starts afresh. */
        Counts take() {
            return new Counts(
                    completed.getAndSet(0),
                    failed.getAndSet(0),
                    refused.getAndSet(0),
                    latencies.getIntervalHistogram());
        }
    }
}
