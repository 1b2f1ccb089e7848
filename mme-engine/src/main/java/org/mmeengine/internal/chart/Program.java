package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A chart bound to its Java methods, with the nesting worked out into steps between leaves. Engines share it. */
final class Program {
    private static final Map<Class<?>, Program> LATEST = new ConcurrentHashMap<>();

    final Chart chart;
    final Map<String, Leaf> leaves = new LinkedHashMap<>();
    final Step start;
    final Queue<Runner> spareRunners = new ConcurrentLinkedQueue<>();
    private final Bindings bindings;

    static Program of(Chart chart, Class<? extends Instance> type) {
        return LATEST.compute(
                type, (key, known) -> known != null && known.chart.equals(chart) ? known : new Program(chart, type));
    }

    private Program(Chart chart, Class<? extends Instance> type) {
        this.chart = chart;
        bindings = new Bindings(type);
        for (Chart.State state : chart.leaves()) {
            leaves.put(state.id(), new Leaf(leaves.size(), state));
        }
        for (Leaf leaf : leaves.values()) {
            addSteps(leaf);
        }
        Chart.State first = chart.initialLeaf(null);
        start = new Step(-1, "", (instance, payload) -> true, entries(first, List.of()), leaf(first));
        bindings.requireAllUsed();
    }

    private void addSteps(Leaf leaf) {
        List<Chart.State> lineage = chart.lineage(leaf.state.id());
        for (Chart.State source : lineage) {
            for (Chart.Transition transition : chart.transitions()) {
                if (transition.source().equals(source.id())) {
                    for (String trigger : transition.triggers()) {
                        // Interned as the literals that fire them are, so that a look-up compares no text.
                        leaf.steps
                                .computeIfAbsent(trigger.intern(), key -> new ArrayList<>())
                                .add(step(leaf, transition, trigger));
                    }
                }
            }
        }
        List<String> timeouts = lineage.stream()
                .map(Chart.State::timeout)
                .filter(Objects::nonNull)
                .toList();
        if (timeouts.size() > 1 || !leaf.steps.keySet().containsAll(timeouts)) {
            throw new IllegalArgumentException(
                    leaf.state.id() + " must have at most one timeout, and a transition for it: " + timeouts);
        }
        leaf.timed = lineage.stream()
                .filter(state -> state.timeout() != null)
                .findFirst()
                .orElse(null);
    }

    private Step step(Leaf from, Chart.Transition transition, String trigger) {
        Step.Condition condition =
                transition.guard() == null ? (instance, payload) -> true : bindings.guard(transition.guard());
        if (transition.target() == null) {
            return new Step(transition.index(), trigger, condition, actions(transition.actions()), from);
        }
        // Only the states that are around both the source and the target are neither left nor entered.
        List<Chart.State> kept = around(transition.source());
        kept.retainAll(around(transition.target()));
        Chart.State to = chart.initialLeaf(transition.target());
        List<Step.Effect> effects = exits(from.state, kept);
        effects.addAll(actions(transition.actions()));
        effects.addAll(entries(to, kept));
        return new Step(transition.index(), trigger, condition, effects, leaf(to));
    }

    private List<Chart.State> around(String id) {
        List<Chart.State> lineage = chart.lineage(id);
        return lineage.subList(1, lineage.size());
    }

    private List<Step.Effect> exits(Chart.State leaf, List<Chart.State> kept) {
        List<Step.Effect> effects = new ArrayList<>();
        for (Chart.State state : chart.lineage(leaf.id())) {
            if (!kept.contains(state)) {
                if (state.timeout() != null) {
                    effects.add((instance, payload) -> instance.stopTimer());
                }
                effects.addAll(actions(state.onExit()));
            }
        }
        return effects;
    }

    private List<Step.Effect> entries(Chart.State leaf, List<Chart.State> kept) {
        List<Step.Effect> effects = new ArrayList<>();
        for (Chart.State state : chart.lineage(leaf.id())) {
            if (!kept.contains(state)) {
                effects.addAll(0, actions(state.onEntry()));
                if (state.timeout() != null) {
                    effects.add(0, (instance, payload) -> instance.startTimer(state));
                }
            }
        }
        return effects;
    }

    private List<Step.Effect> actions(List<String> names) {
        return names.stream().map(bindings::action).toList();
    }

    private Leaf leaf(Chart.State state) {
        return requireNonNull(leaves.get(state.id()));
    }
}
