package org.mmeengine.app.lab.scenario.run.network;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.mmeengine.time.VirtualTime;

/** Jumps from timer to timer. */
public record VirtualClock(VirtualTime time) implements RunClock {
    @Override
    public void settle() {
        time.advance(Duration.ZERO);
    }

    @Override
    public void runUntil(long deadline, BooleanSupplier condition) {
        while (!condition.getAsBoolean() && time.nanoTime() < deadline) {
            Duration left = Duration.ofNanos(deadline - time.nanoTime());
            time.advance(time.step(left) ? Duration.ZERO : left);
        }
    }

    @Override
    public Duration slack() {
        return Duration.ZERO;
    }
}
