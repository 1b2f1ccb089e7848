package org.mmeengine.app.load;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/** Keeps an exchange busy, with a window of handovers in flight or at a fixed rate, and counts what comes of them. */
final class Driver implements Exchange.Finish {
    private static final long SECOND = 1_000_000_000;

    /** Longer than any handover can last on the default timers. */
    private static final long PATIENCE = 30 * SECOND;

    /** At a fixed rate, a handover that would exceed this many in flight counts as failed. */
    private static final int MOST_IN_FLIGHT = 200_000;

    private final Network network;
    private final int window;

    private final Recorder latencies = new Recorder(3);
    private final AtomicInteger inFlight = new AtomicInteger();
    private final AtomicLong completed = new AtomicLong();
    private final AtomicLong failed = new AtomicLong();

    /** Set while each end is to start the next handover at once, on its own thread. */
    private volatile @Nullable Exchange chained;

    /** What one stretch gave. Its latencies are in nanoseconds. */
    record Figures(double seconds, long completed, long failed, Histogram latencies, long allocatedBytes) {
        double perSecond() {
            return completed / seconds;
        }

        Figures plus(Figures other) {
            Histogram both = new Histogram(3);
            both.add(latencies);
            both.add(other.latencies);
            return new Figures(
                    seconds + other.seconds,
                    completed + other.completed,
                    failed + other.failed,
                    both,
                    allocatedBytes + other.allocatedBytes);
        }
    }

    Driver(Network network, int window) {
        this.network = network;
        this.window = window;
    }

    @Override
    public void finished(long planned, boolean wasCompleted) {
        long now = System.nanoTime();
        Exchange next = chained;
        if (wasCompleted) {
            latencies.recordValue(Math.max(0, now - planned));
        }
        (wasCompleted ? completed : failed).incrementAndGet();
        if (next != null && wasCompleted) {
            next.start(now);
        } else {
            inFlight.decrementAndGet();
        }
    }

    /** Runs for the duration, then waits for those in flight. One that never ends counts as failed. */
    Figures run(Exchange exchange, @Nullable Integer rate, Duration duration, BiConsumer<Long, Long> progress) {
        completed.set(0);
        failed.set(0);
        long allocated = Heap.allocated();
        long start = System.nanoTime();
        long started = 0;
        long reported = 0;
        long nextReport = start + SECOND;
        chained = rate == null && !network.isVirtual() ? exchange : null;
        for (long now = start; now - start < duration.toNanos(); now = System.nanoTime()) {
            if (rate == null) {
                for (int room = window - inFlight.get(); room > 0; room--) {
                    begin(exchange, System.nanoTime());
                }
                network.pass(SECOND / 100);
            } else {
                // Each is timed from when it should have started, so that a stall shows in all that it delays.
                for (; started <= (now - start) / 1e9 * rate; started++) {
                    begin(exchange, start + (long) (started * 1e9 / rate));
                }
                network.pass(start + (long) (started * 1e9 / rate) - System.nanoTime());
            }
            if (System.nanoTime() - nextReport >= 0) {
                long total = completed.get();
                progress.accept(total - reported, failed.get());
                reported = total;
                nextReport += SECOND;
            }
        }
        chained = null;
        double seconds = (System.nanoTime() - start) / 1e9;
        for (long waited = 0; inFlight.get() > 0 && waited < PATIENCE; waited += SECOND / 1000) {
            network.idle(Duration.ofMillis(1));
        }
        return new Figures(
                seconds,
                completed.get(),
                failed.get() + inFlight.getAndSet(0),
                latencies.getIntervalHistogram(),
                Heap.allocated() - allocated);
    }

    private void begin(Exchange exchange, long planned) {
        if (inFlight.incrementAndGet() > MOST_IN_FLIGHT) {
            finished(planned, false);
        } else {
            exchange.start(planned);
        }
    }
}
