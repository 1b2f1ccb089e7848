package org.mmeengine.internal.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/**
 * The loop as the engine's parts see it. A timer that falls due waits until what has arrived is read, so that no peer is
 * judged for a pause of ours. And it does not count the time for which the store held back what it waits for an answer to.
 */
public final class PauseTolerantLoop implements Loop {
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
        Deadline deadline = new Deadline(task);
        deadline.timer = loop.schedule(delay, deadline);
        return deadline;
    }

    private final class Deadline implements Timer, Runnable {
        private final Runnable task;

        /** Null once it is cancelled. */
        private @Nullable Timer timer;

        private long lostAtStart = journal.timeLost();

        Deadline(Runnable task) {
            this.task = task;
        }

        @Override
        public void run() {
            loop.afterReading(() -> {
                if (journal.problem() == null) {
                    expire();
                } else {
                    journal.whenStored(this::expire);
                }
            });
        }

        private void expire() {
            if (timer == null || stopped) {
                return;
            }
            long lost = journal.timeLost() - lostAtStart;
            if (lost > 0) {
                lostAtStart += lost;
                timer = loop.schedule(Duration.ofNanos(lost), this);
            } else {
                task.run();
            }
        }

        @Override
        public void cancel() {
            if (timer != null) {
                timer.cancel();
                timer = null;
            }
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
    public Instant now() {
        return loop.now();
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
