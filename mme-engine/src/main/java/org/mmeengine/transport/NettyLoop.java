package org.mmeengine.transport;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/** Real time on a Netty event loop, so that a datagram reaches the engine with no change of thread. */
final class NettyLoop implements Loop {
    private final EventLoop netty;
    final Inbox inbox;
    final CatchUp catchUp;
    private final ExecutorService storage = storageThread("mme-store");
    private final ExecutorService spareStorage = storageThread("mme-store-spare");
    private final SparseLog log = new SparseLog(UdpTransport.class, System::nanoTime);
    private final ExecutorService sideline;
    private volatile @Nullable Thread sidelineThread;

    NettyLoop(EventLoop netty) {
        this.netty = netty;
        this.inbox = new Inbox(netty);
        this.catchUp = new CatchUp(netty);

        this.sideline = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, "mme-events");
            sidelineThread = thread;
            return thread;
        });
    }

    /** A daemon, so that a write which never returns does not keep the process alive. */
    private static ExecutorService storageThread(String name) {
        return Executors.newSingleThreadExecutor(new DefaultThreadFactory(name, true));
    }

    @Override
    public void execute(Runnable task) {
        if (netty.inEventLoop()) {
            netty.execute(task);
        } else {
            inbox.add(task);
        }
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public boolean usesSystemClock() {
        return true;
    }

    @Override
    public Instant now() {
        return Instant.now();
    }

    @Override
    public Timer schedule(Duration delay, Runnable task) {
        long due = System.nanoTime() + delay.toNanos();
        ScheduledFuture<?> timer = netty.schedule(
                () -> {
                    catchUp.woke(System.nanoTime() - due);
                    try {
                        task.run();
                    } catch (Throwable fault) {
                        log.error("A timer's task threw", fault);
                    }
                },
                delay.toNanos(),
                TimeUnit.NANOSECONDS);
        return () -> timer.cancel(false);
    }

    @Override
    public void afterReading(Runnable task) {
        catchUp.then(task);
    }

    @Override
    public Executor storage() {
        return storage;
    }

    @Override
    public Executor spareStorage() {
        return spareStorage;
    }

    @Override
    public Executor sideline() {
        return sideline;
    }

    @Override
    public boolean ownsCaller() {
        return netty.inEventLoop() || Thread.currentThread().equals(sidelineThread);
    }

    /** Lets the sideline finish what it has, and waits for that unless the caller is part of it. */
    void stopSideline(Duration timeout) {
        storage.shutdownNow();
        spareStorage.shutdownNow();
        sideline.shutdown();
        Thread thread = sidelineThread;
        if (thread == null || ownsCaller()) {
            return;
        }
        try {
            thread.join(timeout.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        sideline.shutdownNow();
    }
}
