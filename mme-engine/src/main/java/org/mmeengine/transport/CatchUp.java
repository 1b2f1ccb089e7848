package org.mmeengine.transport;

import io.netty.channel.EventLoop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.mmeengine.internal.check.SparseLog;

/**
 * Runs tasks once the loop has read what waits in its sockets. Netty reads a bounded number of datagrams in a turn, so
 * a turn that read only a few has emptied them.
 */
final class CatchUp {
    private static final int SHORT_READ = 16;

    /** The tasks that run before the loop serves its sockets again. */
    private static final int BURST = 256;

    /** More than a socket's buffer holds. Under a flood that never lets up, what was there has been read by then. */
    private static final int BUFFERFUL = 16_384;

    /** A turn that runs this late shows that the whole process stood still. */
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);

    /** After a pause, the time that the host's threads get to hand in the commands that waited for them. */
    private static final long GRACE = TimeUnit.MILLISECONDS.toNanos(200);

    private final EventLoop netty;
    private final SparseLog log = new SparseLog(UdpTransport.class, System::nanoTime);
    private final Queue<Waiter> waiting = new ArrayDeque<>();
    private long datagrams;
    private long graceEnds = System.nanoTime();

    private record Waiter(Runnable task, long readBefore) {}

    CatchUp(EventLoop netty) {
        this.netty = netty;
    }

    void read() {
        datagrams++;
    }

    /** A timer's turn has come so long after it was due. */
    void woke(long lateBy) {
        if (lateBy > PAUSE) {
            graceEnds = System.nanoTime() + GRACE;
        }
    }

    void then(Runnable task) {
        waiting.add(new Waiter(task, datagrams));
        if (waiting.size() == 1) {
            lookAfterNextTurn();
        }
    }

    /** Netty takes up a scheduled task only after it has served the sockets. */
    @SuppressWarnings("FutureReturnValueIgnored") // it is never cancelled, and does not throw
    private void lookAfterNextTurn() {
        long before = datagrams;
        int covered = waiting.size();
        netty.schedule(
                () -> runCovered(covered, datagrams - before < SHORT_READ),
                Math.max(0, graceEnds - System.nanoTime()),
                TimeUnit.NANOSECONDS);
    }

    private void runCovered(int covered, boolean emptied) {
        List<Runnable> ready = new ArrayList<>();
        while (ready.size() < Math.min(covered, BURST)
                && (emptied || datagrams - waiting.element().readBefore >= BUFFERFUL)) {
            ready.add(waiting.remove().task);
        }
        if (!waiting.isEmpty()) {
            lookAfterNextTurn();
        }
        for (Runnable task : ready) {
            try {
                task.run();
            } catch (Throwable fault) {
                log.error("A timer's task threw", fault);
            }
        }
    }
}
