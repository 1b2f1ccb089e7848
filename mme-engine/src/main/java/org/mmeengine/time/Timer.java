package org.mmeengine.time;

/** A task that waits for its time. */
@FunctionalInterface
public interface Timer {
    /** Keeps the task from running, if it has not yet. Call it on the loop. */
    void cancel();
}
