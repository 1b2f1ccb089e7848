package org.mmeengine.app.load;

/** One way to carry out handovers, whose speed is to be measured. */
interface Exchange extends AutoCloseable {
    /** Hears of each handover's end, on the listeners' thread or the engine's. */
    interface Finish {
        void finished(long planned, boolean completed);
    }

    /** Starts a handover, from any thread. The time for which it was planned comes back with its end. */
    void start(long planned);

    @Override
    void close();
}
