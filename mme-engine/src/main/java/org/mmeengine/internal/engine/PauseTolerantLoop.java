package org.mmeengine.internal.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.ReadFirstTimer;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/**
 * The loop as the engine's parts see it. A timer that falls due waits until what has arrived is read, so that no peer is
 * judged for a pause of ours. And it does not count the time for which the store held back what it waits for an answer to.
 */
public final class PauseTolerantLoop implements Loop {
    /** A timer with next to nothing left must not spin while the store is held. */
    private static final long SHORTEST_EXTENSION = Duration.ofMillis(50).toNanos();

    private final Loop loop;
    private final Journal journal;
    private boolean stopped;

    public PauseTolerantLoop(Loop loop, Journal journal) {
        this.loop = loop;
        this.journal = journal;
    }

    /** No timer runs from now on. */
    public void stop() {
        stopped = true;
    }

    @Override
    public Timer schedule(Duration delay, Runnable task) {
        return new PausingTimer(delay, task);
    }

    /** As {@link #schedule}, for a time that runs out whatever the store does. */
    public Timer deadline(Duration delay, Runnable task) {
        return new ReadFirstTimer(loop, delay, () -> {
            if (!stopped) {
                task.run();
            }
        });
    }

    private final class PausingTimer implements Timer {
        private final Runnable task;
        private final long due;
        private final long lostAtStart = journal.timeLost();
        private Timer timer;

        PausingTimer(Duration delay, Runnable task) {
            this.task = task;
            due = loop.nanoTime() + delay.toNanos();
            timer = deadline(delay, this::expire);
        }

        private void expire() {
            long lost = journal.timeLost() - lostAtStart;
            long left = lost == 0 ? 0 : due + lost - loop.nanoTime();
            if (left > 0) {
                timer = deadline(Duration.ofNanos(Math.max(left, SHORTEST_EXTENSION)), this::expire);
            } else {
                task.run();
            }
        }

        @Override
        public void cancel() {
            timer.cancel();
        }
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(task);
    }

    @Override
    public long nanoTime() {
        return loop.nanoTime();
    }

    @Override
    public boolean usesSystemClock() {
        return loop.usesSystemClock();
    }

    @Override
    public Instant now() {
        return loop.now();
    }

    @Override
    public Executor storage() {
        return loop.storage();
    }

    @Override
    public Executor sideline() {
        return loop.sideline();
    }

    @Override
    public boolean ownsCaller() {
        return loop.ownsCaller();
    }
}
