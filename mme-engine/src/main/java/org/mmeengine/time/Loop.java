package org.mmeengine.time;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;

/** One thread that runs each task to completion. Any thread may {@link #execute} tasks, and its own run in order. */
public interface Loop extends Executor {
    /** Nanoseconds from an arbitrary origin; it never goes back. */
    long nanoTime();

    /** Whether {@link #nanoTime} is the system's, so that a library which reads that agrees with it. */
    default boolean usesSystemClock() {
        return false;
    }

    /** The time of day, for captures. */
    Instant now();

    /** Runs the task on the loop after the delay. Call it on the loop. */
    Timer schedule(Duration delay, Runnable task);

    /** Runs the task once the datagrams that have arrived by now are read. Call it on the loop. */
    default void afterReading(Runnable task) {
        schedule(Duration.ZERO, task);
    }

    /** Runs writes to a store, in order. A loop on real time should give them a thread of their own. */
    default Executor storage() {
        return this;
    }

    /** As {@link #storage}, for what must be done while a write hangs there. On real time it needs another thread. */
    default Executor spareStorage() {
        return storage();
    }

    /** Runs work that may block, such as listeners, in order and never inside a task of the loop. */
    Executor sideline();

    /** Whether the caller is inside a task of this loop or of its sideline, and so must not wait for either. */
    boolean ownsCaller();
}
