package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.time.Timer;

/** One run of a chart. A subclass holds its data, its {@link Guard}s and its {@link Action}s. Call it on the loop. */
public abstract class Instance {
    private final Machine machine;
    private @Nullable Leaf leaf;
    private @Nullable Timer timer;
    private boolean ended;

    protected Instance(Machine machine) {
        this.machine = machine;
    }

    /** Called before the actions of each transition. */
    protected abstract void moved(int transition, String trigger, String from, String to);

    /** A guard or action threw. The instance ends after this. */
    protected abstract void faulted(Throwable fault);

    /** The one way out: frees all that the instance holds. It is called exactly once. */
    protected abstract void release();

    /** The payload of a timeout's trigger. A wait is resumed if an earlier run began it. */
    protected @Nullable Object timeoutPayload(boolean resumed) {
        return null;
    }

    public final String chart() {
        return machine.name();
    }

    /** For views and refusals. Behaviour belongs in the chart. */
    public final String state() {
        return leaf == null ? "" : leaf.state().id();
    }

    /** Whether it is in a state that is no work in progress. */
    public final boolean isAtRest() {
        return leaf != null && leaf.state().rests();
    }

    /** How long a timeout of its chart lasts. */
    protected final Duration durationOf(String timeout) {
        return requireNonNull(machine.timeouts.get(timeout));
    }

    public final boolean hasEnded() {
        return ended;
    }

    /** Enters the initial state. */
    public final void start(@Nullable Object payload) {
        machine.interpreter.run(() -> step(null, payload));
    }

    /** Returns false if the present state has no transition for the trigger. During a step it is queued. */
    public final boolean fire(String trigger, @Nullable Object payload) {
        return machine.interpreter.run(() -> step(trigger, payload));
    }

    /** As the other, for a constant of its class's {@link Triggers}. */
    public final void fire(Enum<?> trigger, @Nullable Object payload) {
        fire(requireNonNull(machine.bound.raised.get(trigger), "a trigger of another chart"), payload);
    }

    /** Whether the present state has a transition for the trigger, whatever its guard says. */
    public final boolean awaits(String trigger) {
        return !ended && leaf != null && leaf.triggers().contains(trigger);
    }

    /** Begins in a state that an earlier run had reached. Its timer starts afresh, and no action runs. */
    protected final void resumeIn(String state) {
        leaf = requireNonNull(machine.bound.leaves.get(state), () -> chart() + " has no state " + state);
        machine.count(leaf, 1);
        if (leaf.timed() != null) {
            startTimer(leaf.timed(), Duration.ZERO, true);
        }
    }

    /** Takes so much off a timer that {@link #resumeIn} has just started. */
    public final void shortenTimeout(Duration spent) {
        Chart.State timed = requireNonNull(leaf).timed();
        if (timed != null && !ended) {
            stopTimer();
            startTimer(timed, spent, true);
        }
    }

    /** Ends the instance wherever it is, after its last words. */
    protected final void endWith(Runnable lastWords) {
        machine.interpreter.run(() -> {
            if (!ended) {
                try {
                    lastWords.run();
                } catch (Throwable fault) {
                    faulted(fault);
                } finally {
                    end();
                }
            }
            return true;
        });
    }

    private boolean step(@Nullable String trigger, @Nullable Object payload) {
        if (ended) {
            return false;
        }
        try {
            if (trigger == null) {
                machine.runner().start(this, payload);
            } else if (!machine.runner().run(this, requireNonNull(leaf), trigger, payload)) {
                return false;
            }
        } catch (Throwable fault) {
            try {
                faulted(fault);
            } finally {
                end();
            }
            return true;
        }
        if (requireNonNull(leaf).state().isFinal()) {
            end();
        }
        return true;
    }

    private void end() {
        ended = true;
        stopTimer();
        machine.count(leaf, -1);
        release();
    }

    final void move(int transition, String trigger, Leaf target) {
        String from = state();
        machine.count(leaf, -1);
        leaf = target;
        machine.count(leaf, 1);
        moved(transition, trigger, from, state());
    }

    final void startTimer(Chart.State state) {
        startTimer(state, Duration.ZERO, false);
    }

    private void startTimer(Chart.State state, Duration spent, boolean resumed) {
        String timeout = requireNonNull(state.timeout());
        Duration left = requireNonNull(machine.timeouts.get(timeout)).minus(spent);
        Runnable expire = () -> {
            stopTimer();
            fire(timeout, timeoutPayload(resumed));
        };
        timer = state.isDeadline()
                ? machine.interpreter.deadlines.apply(left, expire)
                : machine.interpreter.loop.schedule(left, expire);
        machine.interpreter.timers++;
    }

    final void stopTimer() {
        if (timer != null) {
            timer.cancel();
            timer = null;
            machine.interpreter.timers--;
        }
    }
}
