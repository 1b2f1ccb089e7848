package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Names;

/** A chart with the Java methods and triggers of its class, checked against each other. Engines share it. */
final class BoundChart {
    private static final Map<Class<?>, BoundChart> LATEST = new ConcurrentHashMap<>();

    final Chart chart;
    final Bindings bindings;
    final Map<String, Leaf> leaves = new LinkedHashMap<>();

    /** The constants of its {@link Triggers}, with their events. */
    final Map<Enum<?>, String> raised = new HashMap<>();

    final CompiledRunner compiled;

    /** Building one takes milliseconds, and a simulation starts thousands of engines, so closed ones hand theirs on. */
    final Queue<SpringRunner> spareRunners = new ConcurrentLinkedQueue<>();

    static BoundChart of(Chart chart, Class<? extends Instance> type) {
        return LATEST.compute(
                type, (key, known) -> known != null && known.chart.equals(chart) ? known : new BoundChart(chart, type));
    }

    private BoundChart(Chart chart, Class<? extends Instance> type) {
        this.chart = chart;
        bindings = new Bindings(type, chart);
        chart.leaves().forEach(this::addLeaf);
        Stream.of(type.getDeclaredClasses())
                .filter(nested -> nested.isAnnotationPresent(Triggers.class))
                .flatMap(nested -> Stream.of(nested.getEnumConstants()))
                .forEach(constant -> raised.put(
                        (Enum<?>) constant, Names.of((Enum<?>) constant).intern()));
        compiled = new CompiledRunner(this);
    }

    private void addLeaf(Chart.State state) {
        List<Chart.State> lineage = chart.lineage(state.id());
        Set<String> triggers = chart.transitions().stream()
                .filter(transition -> lineage.contains(chart.state(transition.source())))
                .flatMap(transition -> transition.triggers().stream())
                .collect(Collectors.toUnmodifiableSet());
        List<Chart.State> timed =
                lineage.stream().filter(around -> around.timeout() != null).toList();
        if (timed.size() > 1 || !timed.stream().allMatch(around -> triggers.contains(around.timeout()))) {
            throw new IllegalArgumentException(state.id() + " must have at most one timeout, and a transition for it");
        }
        leaves.put(state.id(), new Leaf(leaves.size(), state, triggers, timed.isEmpty() ? null : timed.get(0)));
    }

    /** @param fromOutside whether an event is a command, message or timeout */
    void checkTriggers(Predicate<String> fromOutside) {
        Set<String> events = chart.transitions().stream()
                .flatMap(transition -> transition.triggers().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        for (String event : raised.values()) {
            if (!events.remove(event)) {
                throw new IllegalArgumentException(chart.name() + " has no transition for the trigger " + event);
            }
        }
        events.removeIf(fromOutside);
        if (!raised.isEmpty() && !events.isEmpty()) {
            throw new IllegalArgumentException("nothing raises " + events + " of " + chart.name());
        }
    }

    /** The leaf that is reached by entering a state, or with null the chart. */
    Leaf initialLeaf(@Nullable String state) {
        return requireNonNull(leaves.get(chart.initialLeaf(state).id()));
    }
}
