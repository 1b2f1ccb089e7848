package org.mmeengine.app.lab.load;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The time that a {@link Driver} goes by. The defaults are real time. */
public interface LoadClock {
    default long nanoTime() {
        return System.nanoTime();
    }

    /** Whether the caller has to {@link #pass} time for anything to happen. */
    default boolean isVirtual() {
        return false;
    }

    /** Lets the network work for up to this long. */
    default void pass(long nanos) {
        LockSupport.parkNanos(nanos);
    }

    /** Lets at least this long pass. */
    default void idle(Duration duration) {
        for (long end = nanoTime() + duration.toNanos(); end - nanoTime() > 0; ) {
            pass(end - nanoTime());
        }
    }
}
