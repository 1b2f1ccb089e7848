package org.mmeengine.internal.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks the step up in the state's table. */
final class CompiledRunner implements Runner {
    @Override
    public boolean run(Instance instance, Leaf from, String trigger, @Nullable Object payload) throws Throwable {
        List<Step> steps = from.steps.getOrDefault(trigger, List.of());
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).condition().holds(instance, payload)) {
                steps.get(i).take(instance, payload);
                return true;
            }
        }
        return false;
    }
}
