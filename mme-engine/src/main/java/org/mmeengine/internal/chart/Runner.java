package org.mmeengine.internal.chart;

import org.jspecify.annotations.Nullable;

/** A way to run a {@link Program}. */
interface Runner {
    /** Takes the first step that the trigger and the guards allow, and says whether there was one. */
    boolean run(Instance instance, Leaf from, String trigger, @Nullable Object payload) throws Throwable;

    /** Its engine has closed. */
    default void retire() {}
}
