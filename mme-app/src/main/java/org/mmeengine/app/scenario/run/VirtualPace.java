package org.mmeengine.app.scenario.run;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.mmeengine.time.VirtualTime;

/** Jumps from timer to timer. */
record VirtualPace(VirtualTime time) implements Pace {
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
