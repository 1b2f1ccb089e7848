package org.mmeengine.app.lab.scenario.run.network;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.time.Loop;

/** How time passes in a run. The thread that drives the steps calls it, never the loop. */
public interface RunClock {
    /** Returns when nothing more would happen without time passing. */
    void settle();

    /** Lets time pass until the loop's clock reaches the deadline, or the condition, tested on the loop, holds. */
    void runUntil(long deadline, BooleanSupplier condition);

    /** How far from its due time something may happen. */
    Duration slack();

    /** The condition of {@link #runUntil} may have changed. Called on the loop. */
    default void wake() {}

    /** Runs the task on the loop, and waits for it. */
    static <T> T call(Loop loop, Supplier<T> task) {
        return join(CompletableFuture.supplyAsync(task, loop));
    }

    /** Waits, and throws what the task threw. */
    static <T extends @Nullable Object> T join(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
