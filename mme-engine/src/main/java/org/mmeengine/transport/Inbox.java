package org.mmeengine.transport;

import io.netty.channel.EventLoop;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mmeengine.internal.check.SparseLog;

/**
 * The tasks that other threads give a Netty loop. They run a slice at a time, so that reads, flushes and timers never
 * wait behind a long queue of commands. If they did, a burst of new handovers would time out those in progress.
 */
final class Inbox {
    /** Well under the datagrams that a turn reads, as each new handover brings two. */
    private static final int SLICE = 16;

    private final EventLoop netty;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean turnDue = new AtomicBoolean();
    private final Runnable turn = this::turn;
    private final SparseLog log = new SparseLog(UdpTransport.class, System::nanoTime);
    private volatile boolean closing;

    Inbox(EventLoop netty) {
        this.netty = netty;
    }

    /** Any thread may call it. The task either runs or is rejected. */
    void add(Runnable task) {
        tasks.add(task);
        boolean rejected = closing || (!turnDue.getAndSet(true) && !offer(turn));
        if (rejected && tasks.remove(task)) {
            throw new RejectedExecutionException("the transport is closed");
        }
    }

    /** Call it before the loop is shut down, which would cancel the next turn. */
    void close() {
        closing = true;
        offer(() -> run(Integer.MAX_VALUE));
    }

    private boolean offer(Runnable task) {
        try {
            netty.execute(task);
            return true;
        } catch (RejectedExecutionException loopHasEnded) {
            return false;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a turn does not throw
    private void turn() {
        run(SLICE);
        turnDue.set(false);
        if (!tasks.isEmpty() && !turnDue.getAndSet(true)) {
            // Netty takes up a scheduled task only after it has served the sockets.
            netty.schedule(turn, 0, TimeUnit.NANOSECONDS);
        }
    }

    private void run(int most) {
        for (int i = 0; i < most; i++) {
            Runnable task = tasks.poll();
            if (task == null) {
                return;
            }
            try {
                task.run();
            } catch (Throwable fault) {
                log.error("A task threw", fault);
            }
        }
    }
}
