package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;

/** One chart as one engine runs it: with its runtime, its timeouts and a count of the instances in each state. */
public final class Machine {
    final Interpreter interpreter;
    final BoundChart bound;

    /** Null once the table has taken over, or if it ran from the start. */
    private @Nullable SpringRunner spring;

    final Map<String, Duration> timeouts;
    final int[] population;

    /** The instances that are not at rest. */
    int busy;

    Machine(Interpreter interpreter, BoundChart bound, Map<String, Duration> timeouts) {
        for (Chart.State state : bound.chart.states()) {
            if (state.timeout() != null && !timeouts.containsKey(state.timeout())) {
                throw new IllegalArgumentException(bound.chart.name() + " has no duration for " + state.timeout());
            }
        }
        this.interpreter = interpreter;
        this.bound = bound;
        this.timeouts = timeouts;
        population = new int[bound.leaves.size()];
        if (interpreter.runtime() == ChartRuntime.SPRING) {
            spring = requireNonNullElseGet(bound.spareRunners.poll(), () -> new SpringRunner(bound));
        }
    }

    Runner runner() {
        return spring != null ? spring : bound.compiled;
    }

    /** An instance holds only its state, so it can go on in the table. */
    void retireSpring() {
        if (spring != null) {
            bound.spareRunners.add(spring);
            spring = null;
        }
    }

    public String name() {
        return bound.chart.name();
    }

    /** The instances that are not at rest. */
    public int busy() {
        return busy;
    }

    /** The live instances in each state that is not final. */
    public Map<String, Integer> population() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        bound.leaves.forEach((id, leaf) -> {
            if (!leaf.state().isFinal()) {
                counts.put(id, population[leaf.index()]);
            }
        });
        return Collections.unmodifiableMap(counts);
    }

    void count(@Nullable Leaf leaf, int change) {
        if (leaf != null) {
            population[leaf.index()] += change;
            busy += leaf.state().rests() ? 0 : change;
        }
    }
}
