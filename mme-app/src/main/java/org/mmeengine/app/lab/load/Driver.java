package org.mmeengine.app.lab.load;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Keeps an exchange busy, with a window of handovers in flight or at a fixed rate, and counts what comes of them. */
public final class Driver implements Exchange.Finish {
    private static final long SECOND = 1_000_000_000;

    /** At a fixed rate, a handover that would exceed this many in flight counts as failed. */
    private static final int MAX_IN_FLIGHT = 200_000;

    /** A driver that woke for each handover at a high rate would take a good part of a core from what it measures. */
    private static final long MIN_SLEEP = SECOND / 2000;

    private final LoadClock clock;
    private final int window;

    private final double emergencyShare;

    private final AtomicInteger inFlight = new AtomicInteger();
    private final AtomicLong begun = new AtomicLong();
    private final Counts.Counter all = new Counts.Counter();
    private final Counts.Counter emergencies = new Counts.Counter();

    /** Set while each end is to start the next handover at once, on its own thread. */
    private volatile @Nullable Exchange chained;

    private volatile boolean stopped;

    /**
     * What one stretch gave. The emergency calls are among {@code all} too; null if none were asked for.
     *
     * @param completedInTime those that completed within the {@code seconds}, as a backlog is worked off after them
     */
    public record Figures(
            double seconds,
            long completedInTime,
            Counts all,
            @Nullable Counts emergency,
            long allocatedBytes) {
        public long completed() {
            return all.completed();
        }

        public long failed() {
            return all.failed();
        }

        public Histogram latencies() {
            return all.latencies();
        }

        public double perSecond() {
            return completedInTime / seconds;
        }

        public Figures plus(Figures other) {
            return new Figures(
                    seconds + other.seconds,
                    completedInTime + other.completedInTime,
                    all.plus(other.all),
                    emergency == null || other.emergency == null ? null : emergency.plus(other.emergency),
                    allocatedBytes + other.allocatedBytes);
        }
    }

    public Driver(LoadClock clock, int window, double emergencyShare) {
        this.clock = clock;
        this.window = window;
        this.emergencyShare = emergencyShare;
    }

    @Override
    public void finished(long planned, boolean emergency, Exchange.End end) {
        long now = clock.nanoTime();
        Exchange next = chained;
        all.add(end, now - planned);
        if (emergency) {
            emergencies.add(end, now - planned);
        }
        if (next != null && end == Exchange.End.COMPLETED) {
            next.start(now, nextIsEmergency());
        } else {
            inFlight.decrementAndGet();
        }
    }

    /** They are spread evenly. */
    private boolean nextIsEmergency() {
        long number = emergencyShare == 0 ? 0 : begun.getAndIncrement();
        return (long) ((number + 1) * emergencyShare) > (long) (number * emergencyShare);
    }

    /** Runs for the duration, then waits for those in flight. One that never ends counts as failed. */
    public Figures run(Exchange exchange, @Nullable Integer rate, Duration duration, BiConsumer<Long, Long> progress) {
        return runPlanned(exchange, rate == null ? null : number -> (long) (number * 1e9 / rate), duration, progress);
    }

    /** {@code due} gives the time from the start until the handover of each number; without it, the window is kept full. */
    Figures runPlanned(
            Exchange exchange, @Nullable LongUnaryOperator due, Duration duration, BiConsumer<Long, Long> progress) {
        // A straggler may have ended since the last stretch.
        all.take();
        emergencies.take();
        long allocated = Heap.allocated();
        long start = clock.nanoTime();
        long started = 0;
        long reported = 0;
        long nextReport = start + SECOND;
        chained = due == null && !clock.isVirtual() ? exchange : null;
        for (long now = start; now - start < duration.toNanos() && !stopped; now = clock.nanoTime()) {
            if (due == null) {
                for (int room = window - inFlight.get(); room > 0 && !stopped; room--) {
                    begin(exchange, clock.nanoTime());
                }
                clock.pass(SECOND / 100);
            } else {
                // Each is timed from when it should have started, so that a stall shows in all that it delays.
                for (; due.applyAsLong(started) <= now - start; started++) {
                    begin(exchange, start + due.applyAsLong(started));
                }
                long next = Math.min(due.applyAsLong(started), Math.min(duration.toNanos(), nextReport - start));
                clock.pass(Math.max(MIN_SLEEP, start + next - clock.nanoTime()));
            }
            if (clock.nanoTime() - nextReport >= 0) {
                long total = all.completed.get();
                progress.accept(total - reported, all.failed.get());
                reported = total;
                nextReport += SECOND;
            }
        }
        chained = null;
        double seconds = (clock.nanoTime() - start) / 1e9;
        long inTime = all.completed.get();
        for (long waited = 0; inFlight.get() > 0 && waited < exchange.timeout().toNanos(); waited += SECOND / 1000) {
            clock.idle(Duration.ofMillis(1));
        }
        all.failed.addAndGet(inFlight.getAndSet(0));
        return new Figures(
                seconds,
                inTime,
                all.take(),
                emergencyShare == 0 ? null : emergencies.take(),
                Heap.allocated() - allocated);
    }

    /** From any thread: starts no more handovers. */
    void stop() {
        stopped = true;
        chained = null;
    }

    private void begin(Exchange exchange, long planned) {
        if (inFlight.incrementAndGet() > MAX_IN_FLIGHT) {
            finished(planned, nextIsEmergency(), Exchange.End.FAILED);
        } else {
            exchange.start(planned, nextIsEmergency());
        }
    }
}
