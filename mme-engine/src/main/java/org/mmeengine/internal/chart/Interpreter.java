package org.mmeengine.internal.chart;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;
import org.slf4j.LoggerFactory;

/**
 * Runs the charts of one engine, a step at a time. A trigger that is raised during a step, for whichever instance,
 * waits until that step is complete. Call it on the loop.
 */
public final class Interpreter {
    /** About half of what Spring Statemachine can do on two cores. */
    private static final int MAX_SPRING_RATE = 500;

    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    final Loop loop;

    /** Starts the timers of the states that have {@code mme:deadline}. */
    final BiFunction<Duration, Runnable, Timer> deadlines;

    int timers;
    private ChartRuntime runtime;

    /** When the latest procedures started, for as long as {@code auto} may still change. */
    private @Nullable Queue<Long> starts;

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
        this.runtime = runtime == ChartRuntime.AUTO ? ChartRuntime.SPRING : runtime;
        starts = runtime == ChartRuntime.AUTO ? new ArrayDeque<>() : null;
        this.charts = charts;
    }

    /**
     * Binds a chart to the methods of a class, and to the durations of its timeouts.
     *
     * @throws IllegalArgumentException if a name is unbound, a method unused, or a trigger unknown to one side
     */
    public Machine load(
            String chart, Class<? extends Instance> type, Map<String, Duration> timeouts, Set<String> outsideTriggers) {
        BoundChart bound = BoundChart.of(charts.apply(chart), type);
        bound.checkTriggers(event -> timeouts.containsKey(event) || outsideTriggers.contains(event));
        Machine machine = new Machine(this, bound, timeouts);
        machines.add(machine);
        return machine;
    }

    /** The one in use. */
    public ChartRuntime runtime() {
        return runtime;
    }

    /** For {@code auto}: new work has been admitted. */
    public void countStart() {
        if (starts != null) {
            starts.add(loop.nanoTime());
            if (starts.size() > MAX_SPRING_RATE && loop.nanoTime() - starts.remove() < SECOND) {
                changeToCompiled("more than " + MAX_SPRING_RATE + " procedures have started within a second");
            }
        }
    }

    /** Does nothing unless the runtime is {@code auto}, and has not changed yet. Do not call it during a step. */
    public void changeToCompiled(String why) {
        if (starts != null) {
            starts = null;
            runtime = ChartRuntime.COMPILED;
            machines.forEach(Machine::retireSpring);
            LoggerFactory.getLogger(Interpreter.class)
                    .info("The charts run on the compiled table from now on, as {}", why);
        }
    }

    public List<Machine> machines() {
        return machines;
    }

    /** Call it once, when every instance has ended. */
    public void close() {
        machines.forEach(Machine::retireSpring);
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
