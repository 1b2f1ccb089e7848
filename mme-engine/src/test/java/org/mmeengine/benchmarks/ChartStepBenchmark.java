package org.mmeengine.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.chart.Guard;
import org.mmeengine.internal.chart.Instance;
import org.mmeengine.internal.chart.Interpreter;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.time.VirtualTime;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One transition with a guard and an action, between two states. */
@State(Scope.Thread)
public class ChartStepBenchmark {
    private static final Chart TOGGLE = new Chart(
            "toggle",
            List.of(state("on"), state("off")),
            List.of(
                    new Chart.Transition(0, "on", List.of("flip"), "allowed", "off", List.of("count"), Map.of()),
                    new Chart.Transition(1, "off", List.of("flip"), "allowed", "on", List.of("count"), Map.of())),
            Map.of());

    @Param
    public ChartRuntime runtime;

    private Toggle toggle;

    private static Chart.State state(String id) {
        return new Chart.State(id, null, false, false, null, false, List.of(), List.of(), id);
    }

    @Setup
    public void start() {
        toggle = new Toggle(new Interpreter(new VirtualTime(), (delay, task) -> () -> {}, runtime, name -> TOGGLE)
                .load("toggle", Toggle.class, Map.of(), Set.of()));
        toggle.start(null);
    }

    @Benchmark
    public boolean step() {
        return toggle.fire("flip", null);
    }

    static final class Toggle extends Instance {
        long flips;

        Toggle(Machine machine) {
            super(machine);
        }

        @Guard
        boolean allowed() {
            return flips >= 0;
        }

        @Action
        void count() {
            flips++;
        }

        @Override
        protected void moved(int transition, String trigger, String from, String to) {}

        @Override
        protected void faulted(Throwable fault) {
            throw new AssertionError(fault);
        }

        @Override
        protected void release() {}
    }
}
