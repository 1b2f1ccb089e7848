package org.mmeengine.time;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import org.mmeengine.internal.check.Check;

/**
 * A loop whose time moves only when told. The caller's thread runs everything, so a run is exactly repeatable. A task
 * given from outside has run when {@link #execute} returns. Not for several threads at once.
 */
public final class VirtualTime implements Loop {
    private static final Instant ORIGIN = Instant.parse("2026-01-01T00:00:00Z");

    private final TreeSet<Alarm> alarms =
            new TreeSet<>(Comparator.<Alarm>comparingLong(alarm -> alarm.due).thenComparingLong(alarm -> alarm.order));
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final Queue<Runnable> sidelined = new ArrayDeque<>();
    private long nanos;
    private long scheduled;
    private boolean inTask;
    private boolean inSideline;

    /** Time starts at 0. */
    public VirtualTime() {}

    /** Moves time on, and runs every timer that falls due on the way. */
    public void advance(Duration duration) {
        Check.that(!duration.isNegative(), "duration", "must not be negative");
        long end = nanos + duration.toNanos();
        while (!alarms.isEmpty() && alarms.first().due <= end) {
            runNext();
        }
        nanos = end;
    }

    /** Moves time to the next timer and runs it, if it falls due within {@code limit}; else returns false. */
    public boolean step(Duration limit) {
        if (alarms.isEmpty() || alarms.first().due > nanos + limit.toNanos()) {
            return false;
        }
        runNext();
        return true;
    }

    /** The timers that wait. */
    public int pendingTimers() {
        return alarms.size();
    }

    private void runNext() {
        Alarm alarm = requireNonNull(alarms.pollFirst());
        nanos = alarm.due;
        execute(alarm.task);
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        drain();
    }

    private void drain() {
        if (inTask) {
            return;
        }
        inTask = true;
        try {
            runAll(tasks);
        } finally {
            inTask = false;
        }
        if (!inSideline) {
            inSideline = true;
            try {
                runAll(sidelined);
            } finally {
                inSideline = false;
            }
        }
    }

    private static void runAll(Queue<Runnable> queue) {
        for (Runnable task = queue.poll(); task != null; task = queue.poll()) {
            task.run();
        }
    }

    @Override
    public Executor sideline() {
        return task -> {
            sidelined.add(task);
            drain();
        };
    }

    @Override
    public boolean ownsCaller() {
        return inTask || inSideline;
    }

    @Override
    public long nanoTime() {
        return nanos;
    }

    @Override
    public Instant now() {
        return ORIGIN.plusNanos(nanos);
    }

    @Override
    public Timer schedule(Duration delay, Runnable task) {
        Alarm alarm = new Alarm(nanos + Math.max(0, delay.toNanos()), scheduled++, task);
        alarms.add(alarm);
        return () -> alarms.remove(alarm);
    }

    private record Alarm(long due, long order, Runnable task) {}
}
