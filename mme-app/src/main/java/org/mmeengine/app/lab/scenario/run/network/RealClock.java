package org.mmeengine.app.lab.scenario.run.network;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.time.Loop;

/** Waits for real time and real sockets. */
public final class RealClock implements RunClock {
    private static final Duration TOLERANCE = Duration.ofMillis(750);

    /** After this, a datagram is taken to be lost, and the step that expects it says so. */
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final Loop loop;
    private final Supplier<ScenarioNetwork.Traffic> traffic;
    private final Semaphore changes = new Semaphore(0);

    public RealClock(Loop loop, Supplier<ScenarioNetwork.Traffic> traffic) {
        this.loop = loop;
        this.traffic = traffic;
    }

    /** Quiet is no datagram under way, and none sent while the events made their way through the sideline. */
    @Override
    public void settle() {
        long deadline = loop.nanoTime() + TIMEOUT.toNanos();
        ScenarioNetwork.Traffic before;
        do {
            before = RunClock.call(loop, traffic);
            CompletableFuture.runAsync(() -> {}, loop)
                    .thenRunAsync(() -> {}, loop.storage())
                    .thenRunAsync(() -> {}, loop)
                    .thenRunAsync(() -> {}, loop.sideline())
                    .join();
        } while (!(before.isIdle() && before.equals(RunClock.call(loop, traffic))) && loop.nanoTime() < deadline);
    }

    @Override
    public void runUntil(long deadline, BooleanSupplier condition) {
        try {
            while (!RunClock.call(loop, condition::getAsBoolean)
                    && loop.nanoTime() < deadline
                    && changes.tryAcquire(deadline - loop.nanoTime(), TimeUnit.NANOSECONDS)) {
                changes.drainPermits();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Mismatch("the run was interrupted", "time to pass", "an interrupt");
        }
        settle();
    }

    @Override
    public void wake() {
        changes.release();
    }

    @Override
    public Duration slack() {
        return TOLERANCE;
    }
}
