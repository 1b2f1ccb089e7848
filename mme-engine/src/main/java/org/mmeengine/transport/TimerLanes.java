package org.mmeengine.transport;

import io.netty.channel.EventLoop;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.concurrent.TimeUnit;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.time.Timer;

/**
 * Timers on a Netty loop. Nearly all have one of a few durations and are cancelled long before they are due. Those of
 * one duration fall due in the order of their start, so each duration is a list, and only its head needs Netty's timer.
 */
final class TimerLanes {
    /** The timers that run before the loop serves its sockets again. */
    static final int BURST = 256;

    private final EventLoop netty;
    private final CatchUp catchUp;
    private final Long2ObjectOpenHashMap<Alarm> lanes = new Long2ObjectOpenHashMap<>();
    private final SparseLog log = new SparseLog(UdpTransport.class, System::nanoTime);

    TimerLanes(EventLoop netty, CatchUp catchUp) {
        this.catchUp = catchUp;
        this.netty = netty;
    }

    Timer schedule(long delay, Runnable task) {
        Alarm alarm = new Alarm(System.nanoTime() + delay, task);
        Alarm lane = lanes.get(delay);
        if (lane == null) {
            lane = new Alarm(0, () -> {});
            lanes.put(delay, lane);
            wake(delay, lane, delay);
        }
        alarm.previous = lane.previous;
        alarm.next = lane;
        lane.previous.next = alarm;
        lane.previous = alarm;
        return alarm;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // it is never cancelled, and runDue does not throw
    private void wake(long delay, Alarm lane, long after) {
        long planned = System.nanoTime() + after;
        netty.schedule(() -> runDue(delay, lane, planned), after, TimeUnit.NANOSECONDS);
    }

    private void runDue(long delay, Alarm lane, long planned) {
        long now = System.nanoTime();
        catchUp.woke(now - planned);
        for (int i = 0; i < BURST && lane.next != lane && lane.next.due - now <= 0; i++) {
            Alarm alarm = lane.next;
            alarm.cancel();
            try {
                alarm.task.run();
            } catch (Throwable fault) {
                log.error("A timer's task threw", fault);
            }
        }
        if (lane.next == lane) {
            lanes.remove(delay);
        } else {
            wake(delay, lane, Math.max(1, lane.next.due - System.nanoTime()));
        }
    }

    /** A link of a ring. One that never runs stands for the lane itself. */
    private static final class Alarm implements Timer {
        final long due;
        final Runnable task;
        Alarm previous = this;
        Alarm next = this;

        Alarm(long due, Runnable task) {
            this.due = due;
            this.task = task;
        }

        @Override
        public void cancel() {
            previous.next = next;
            next.previous = previous;
            previous = this;
            next = this;
        }
    }
}
