package org.mmeengine.app.lab.bench;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.load.Driver;
import org.mmeengine.app.lab.load.LoadReport;

/** How hard to drive the exchanges: with a window, at a fixed rate, or at so many times the capacity of the first. */
public final class LoadPattern {
    /** Long enough for an engine to see that it is overloaded. */
    private static final Duration LEAD_IN = Duration.ofSeconds(2);

    final int window;
    final double emergencyShare;
    private final @Nullable Duration warmUp;
    private final @Nullable Double overload;
    private final Duration duration;
    private @Nullable Integer rate;
    private Driver.@Nullable Figures capacity;

    public LoadPattern(
            int window,
            double emergencyShare,
            @Nullable Integer rate,
            @Nullable Double overload,
            @Nullable Duration warmUp,
            Duration duration) {
        this.window = window;
        this.emergencyShare = emergencyShare;
        this.warmUp = warmUp;
        this.rate = rate;
        this.overload = overload;
        this.duration = duration;
    }

    /** With a window first: code that is not yet compiled would fall hopelessly behind a fixed rate. */
    void warmUp(InterleavedBenchmark benchmark, @Nullable Duration defaultLength) {
        Duration length = warmUp != null ? warmUp : defaultLength;
        benchmark.warmUp(null, length);
        if (overload != null) {
            benchmark.warmUp(times(overload, capacity(benchmark)), length);
            capacity = capacity(benchmark);
            rate = times(overload, capacity);
            benchmark.warmUp(rate, length != null && length.compareTo(LEAD_IN) < 0 ? length : LEAD_IN);
        } else if (rate != null) {
            benchmark.warmUp(rate, length);
        }
    }

    private static int times(double factor, Driver.Figures capacity) {
        return (int) Math.max(1, factor * capacity.perSecond());
    }

    private Driver.Figures capacity(InterleavedBenchmark benchmark) {
        return benchmark.measure(null, duration.dividedBy(2)).get(0);
    }

    /** The figures of each exchange, in the order in which they were added. */
    List<Driver.Figures> measure(InterleavedBenchmark benchmark) {
        return benchmark.measure(rate, duration);
    }

    /** Takes the capacity once more, as the machine's speed drifts, and reports the mean. */
    void reportCapacity(InterleavedBenchmark benchmark, Driver.Figures overloaded, LoadReport report) {
        if (capacity != null) {
            report.beside("capacity", "with a window", capacity.plus(capacity(benchmark)), overloaded);
        }
    }
}
