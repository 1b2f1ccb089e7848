package org.mmeengine.internal.chart;

import org.jspecify.annotations.Nullable;

/** A way to run a {@link BoundChart}. It tells the instance of each move, and starts and stops its timer. */
interface Runner {
    /** Enters the initial state. */
    void start(Instance instance, @Nullable Object payload) throws Throwable;

    /** Takes the first transition that the trigger and the guards allow, and says whether there was one. */
    boolean run(Instance instance, Leaf from, String trigger, @Nullable Object payload) throws Throwable;
}
