package org.mmeengine.internal.chart;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/**
 * Runs the charts of one engine, a step at a time. A trigger that is raised during a step, for whichever instance,
 * waits until that step is complete. Call it on the loop.
 */
public final class Interpreter {
    final Loop loop;

    /** Starts the timers of the states that have {@code mme:deadline}. */
    final BiFunction<Duration, Runnable, Timer> deadlines;

    int timers;
    private final ChartRuntime runtime;
    private final Function<String, Chart> charts;
    private final List<Machine> machines = new ArrayList<>();
    private final Queue<BooleanSupplier> waiting = new ArrayDeque<>();
    private boolean stepping;

    public Interpreter(
            Loop loop,
            BiFunction<Duration, Runnable, Timer> deadlines,
            ChartRuntime runtime,
            Function<String, Chart> charts) {
        this.deadlines = deadlines;
        this.loop = loop;
        this.runtime = runtime;
        this.charts = charts;
    }

    /**
     * Binds a chart to the methods of a class, and to the durations of its timeouts.
     *
     * @throws IllegalArgumentException if a name is unbound or a method unused
     */
    public Machine load(String chart, Class<? extends Instance> type, Map<String, Duration> timeouts) {
        Program program = Program.of(charts.apply(chart), type);
        Runner runner = runtime == ChartRuntime.SPRING ? SpringRunner.of(program) : new CompiledRunner();
        Machine machine = new Machine(this, program, runner, timeouts);
        machines.add(machine);
        return machine;
    }

    public ChartRuntime runtime() {
        return runtime;
    }

    public List<Machine> machines() {
        return machines;
    }

    /** Call it once, when every instance has ended. */
    public void close() {
        machines.forEach(machine -> machine.runner.retire());
    }

    /** The state timeouts that are running. */
    public int timers() {
        return timers;
    }

    /** Runs the step and all that it raises, and returns its result. During another step it is queued, giving true. */
    boolean run(BooleanSupplier step) {
        if (stepping) {
            waiting.add(step);
            return true;
        }
        stepping = true;
        try {
            boolean result = step.getAsBoolean();
            for (BooleanSupplier next = waiting.poll(); next != null; next = waiting.poll()) {
                // A queued trigger that no longer fits is simply dropped.
                boolean unused = next.getAsBoolean();
            }
            return result;
        } finally {
            stepping = false;
        }
    }
}
