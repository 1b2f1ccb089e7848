package org.mmeengine.internal.chart;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One chart as one engine runs it: with its runtime, its timeouts and a count of the instances in each state. */
public final class Machine {
    final Interpreter interpreter;
    final Program program;
    final Runner runner;
    final Map<String, Duration> timeouts;
    final int[] population;

    /** The instances that are not at rest. */
    int busy;

    Machine(Interpreter interpreter, Program program, Runner runner, Map<String, Duration> timeouts) {
        for (Chart.State state : program.chart.states()) {
            if (state.timeout() != null && !timeouts.containsKey(state.timeout())) {
                throw new IllegalArgumentException(program.chart.name() + " has no duration for " + state.timeout());
            }
        }
        this.interpreter = interpreter;
        this.program = program;
        this.runner = runner;
        this.timeouts = timeouts;
        population = new int[program.leaves.size()];
    }

    public String name() {
        return program.chart.name();
    }

    /** The instances that are not at rest. */
    public int busy() {
        return busy;
    }

    /** The live instances in each state that is not final. */
    public Map<String, Integer> population() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        program.leaves.forEach((id, leaf) -> {
            if (!leaf.state.isFinal()) {
                counts.put(id, population[leaf.index]);
            }
        });
        return Collections.unmodifiableMap(counts);
    }

    void count(@Nullable Leaf leaf, int change) {
        if (leaf != null) {
            population[leaf.index] += change;
            busy += leaf.state.rests() ? 0 : change;
        }
    }
}
