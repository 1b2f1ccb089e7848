package org.mmeengine.app.lab.load;

import java.time.Duration;

/** One way to carry out handovers, whose speed is to be measured. */
public interface Exchange extends AutoCloseable {
    /** How a handover ended. One is {@code REFUSED} if there was no room to start it. */
    enum End {
        COMPLETED,
        FAILED,
        REFUSED;

        public static End of(boolean completed) {
            return completed ? COMPLETED : FAILED;
        }
    }

    /** Hears of each handover's end, on the listeners' thread or the engine's. */
    interface Finish {
        void finished(long planned, boolean emergency, End end);
    }

    /**
     * Starts a handover, from any thread. The time for which it was planned comes back with its end. A baseline knows no
     * emergency calls.
     */
    void start(long planned, boolean emergency);

    /** Longer than any handover can last. */
    default Duration timeout() {
        return Duration.ofSeconds(30);
    }

    @Override
    void close();
}
