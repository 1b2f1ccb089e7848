package org.mmeengine.internal.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.chart.Bindings.Condition;
import org.mmeengine.internal.chart.Bindings.Effect;

/** Works a chart's nesting out into flat steps between leaves, once, and then looks each step up in a table. */
final class CompiledRunner implements Runner {
    /**
     * A transition as taken from one leaf.
     *
     * @param transition its place in the chart's file, or -1 for the way in
     * @param effects the exit, transition and entry actions, with the timers' stops and starts, in order
     */
    private record FlatStep(int transition, Condition condition, List<Effect> effects, Leaf target) {
        void take(Instance instance, String trigger, @Nullable Object payload) throws Throwable {
            instance.move(transition, trigger, target);
            for (int i = 0; i < effects.size(); i++) {
                effects.get(i).apply(instance, payload);
            }
        }
    }

    private final BoundChart bound;
    private final Chart chart;
    private final FlatStep start;

    /** By leaf and trigger, in the order in which SCXML tries them: the innermost state first, then the file's order. */
    private final List<Map<String, List<FlatStep>>> table = new ArrayList<>();

    CompiledRunner(BoundChart bound) {
        this.bound = bound;
        chart = bound.chart;
        bound.leaves.values().forEach(leaf -> table.add(stepsFrom(leaf)));
        Leaf first = bound.initialLeaf(null);
        start = new FlatStep(-1, bound.bindings.guard(null), entries(first, List.of()), first);
    }

    @Override
    public void start(Instance instance, @Nullable Object payload) throws Throwable {
        start.take(instance, "", payload);
    }

    @Override
    public boolean run(Instance instance, Leaf from, String trigger, @Nullable Object payload) throws Throwable {
        List<FlatStep> steps = table.get(from.index()).getOrDefault(trigger, List.of());
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).condition.holds(instance, payload)) {
                steps.get(i).take(instance, trigger, payload);
                return true;
            }
        }
        return false;
    }

    private Map<String, List<FlatStep>> stepsFrom(Leaf leaf) {
        Map<String, List<FlatStep>> steps = new HashMap<>();
        for (Chart.State source : chart.lineage(leaf.state().id())) {
            for (Chart.Transition transition : chart.transitions()) {
                if (transition.source().equals(source.id())) {
                    for (String trigger : transition.triggers()) {
                        // Interned as the names that fire them are, so that a look-up compares no text.
                        steps.computeIfAbsent(trigger.intern(), key -> new ArrayList<>())
                                .add(step(leaf, transition));
                    }
                }
            }
        }
        return steps;
    }

    private FlatStep step(Leaf from, Chart.Transition transition) {
        Condition condition = bound.bindings.guard(transition.guard());
        List<Effect> actions = bound.bindings.actions(transition.actions());
        if (transition.target() == null) {
            return new FlatStep(transition.index(), condition, actions, from);
        }
        // Only the states that are around both the source and the target are neither left nor entered.
        List<Chart.State> kept = around(transition.source());
        kept.retainAll(around(transition.target()));
        Leaf to = bound.initialLeaf(transition.target());
        List<Effect> effects = exits(from, kept);
        effects.addAll(actions);
        effects.addAll(entries(to, kept));
        return new FlatStep(transition.index(), condition, effects, to);
    }

    private List<Chart.State> around(String id) {
        List<Chart.State> lineage = chart.lineage(id);
        return lineage.subList(1, lineage.size());
    }

    private List<Effect> exits(Leaf leaf, List<Chart.State> kept) {
        List<Effect> effects = new ArrayList<>();
        for (Chart.State state : chart.lineage(leaf.state().id())) {
            if (!kept.contains(state)) {
                if (state.timeout() != null) {
                    effects.add((instance, payload) -> instance.stopTimer());
                }
                effects.addAll(bound.bindings.actions(state.onExit()));
            }
        }
        return effects;
    }

    private List<Effect> entries(Leaf leaf, List<Chart.State> kept) {
        List<Effect> effects = new ArrayList<>();
        for (Chart.State state : chart.lineage(leaf.state().id())) {
            if (!kept.contains(state)) {
                effects.addAll(0, bound.bindings.actions(state.onEntry()));
                if (state.timeout() != null) {
                    effects.add(0, (instance, payload) -> instance.startTimer(state));
                }
            }
        }
        return effects;
    }
}
