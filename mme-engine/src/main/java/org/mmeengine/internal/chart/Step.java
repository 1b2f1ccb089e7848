package org.mmeengine.internal.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transition as taken from one leaf state.
 *
 * @param transition its place in the chart's file, or -1 for the way in
 * @param effects the exit, transition and entry actions, with the timers' stops and starts, in order
 */
record Step(int transition, String trigger, Condition condition, List<Effect> effects, Leaf target) {
    interface Condition {
        boolean holds(Instance instance, @Nullable Object payload) throws Throwable;
    }

    interface Effect {
        void apply(Instance instance, @Nullable Object payload) throws Throwable;
    }

    void take(Instance instance, @Nullable Object payload) throws Throwable {
        instance.move(this);
        for (int i = 0; i < effects.size(); i++) {
            effects.get(i).apply(instance, payload);
        }
    }
}
