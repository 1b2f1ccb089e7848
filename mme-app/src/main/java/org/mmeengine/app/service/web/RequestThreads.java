package org.mmeengine.app.service.web;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The HTTP server's threads. Tomcat's own pool wakes a thread for each request, and under load hundreds of them take
 * the cores from the engine's one. Here only a few run at a time, and the other requests wait in a queue, where the wait
 * can be measured. A thread that is about to block {@linkplain #stepAside steps aside} for another, and one that blocks
 * unannounced is replaced.
 */
final class RequestThreads implements Executor, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RequestThreads.class);
    private static final Duration STALL = Duration.ofMillis(10);
    private static final Duration IDLE_LIFE = Duration.ofMinutes(1);

    /** A queue of fewer is no sign of overload, however slow it is. */
    private static final int FEW = 64;

    /** So many times the usual number of threads work on a longer one. */
    private static final int RUSH = 4;

    private final int mostRunning;
    private final int mostThreads;
    private final int spareThreads;
    private final int mostQueued;

    private final Deque<Task> queue = new ArrayDeque<>();
    private final Set<Worker> running = new HashSet<>();

    /** The last in is the first out, as its memory is still in the cache. */
    private final Deque<Worker> idle = new ArrayDeque<>();

    private int threads;
    private long started;
    private long taken;
    private volatile boolean closed;

    private record Task(Runnable work, long queuedAt) {}

    RequestThreads(int mostRunning, int mostThreads, int spareThreads, int mostQueued) {
        this.mostRunning = mostRunning;
        this.mostThreads = mostThreads;
        this.spareThreads = spareThreads;
        this.mostQueued = mostQueued;
        Thread watch = new Thread(this::watch, "http-watch");
        watch.setDaemon(true);
        watch.start();
    }

    /** What comes from one of its own threads ends a request that has begun, and so goes first. */
    @Override
    public void execute(Runnable work) {
        add(work, Thread.currentThread() instanceof Worker);
    }

    /** For work that ends a request. It does not block, so the engine's thread may call it. */
    void executeFirst(Runnable work) {
        add(work, true);
    }

    private void add(Runnable work, boolean first) {
        Task task = new Task(work, System.nanoTime());
        Worker next;
        synchronized (this) {
            if (first) {
                queue.addFirst(task);
            } else if (queue.size() < mostQueued) {
                queue.addLast(task);
            } else {
                throw new RejectedExecutionException("server.tomcat.threads.max-queue-capacity is reached");
            }
            next = call();
        }
        wake(next);
    }

    /** Lets another thread run in the place of the caller, until its request is done. */
    static void stepAside() {
        if (Thread.currentThread() instanceof Worker worker) {
            worker.stepAside();
        }
    }

    /** How long the caller's request waited for its thread, if many wait. The engine counts that towards overload. */
    static Duration waited() {
        return Thread.currentThread() instanceof Worker worker ? Duration.ofNanos(worker.waited) : Duration.ZERO;
    }

    /**
     * With a long queue more threads run, and so win a larger share of the cores. A call is known to be urgent, or can be
     * refused, only once it has been read.
     */
    private boolean isCrowded() {
        return running.size() >= (queue.size() < FEW ? mostRunning : RUSH * mostRunning);
    }

    /** The thread to wake, if there is work for one more and it may run. */
    private @Nullable Worker call() {
        if (queue.isEmpty() || isCrowded() || (idle.isEmpty() && threads >= mostThreads)) {
            return null;
        }
        Worker worker = idle.pollFirst();
        if (worker == null) {
            worker = new Worker("http-" + ++started);
            threads++;
            running.add(worker);
            worker.start();
            return null;
        }
        running.add(worker);
        worker.called = true;
        return worker;
    }

    private static void wake(@Nullable Worker worker) {
        if (worker != null) {
            LockSupport.unpark(worker);
        }
    }

    /** If the queue stands still, those that should run are blocked, as on a host that does not read its answers. */
    private void watch() {
        for (long before = -1; !closed; LockSupport.parkNanos(STALL.toNanos())) {
            synchronized (this) {
                if (taken == before && !queue.isEmpty()) {
                    running.clear();
                    wake(call());
                }
                before = queue.isEmpty() ? -1 : taken;
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        idle.forEach(LockSupport::unpark);
    }

    private final class Worker extends Thread {
        volatile boolean called;
        long waited;

        Worker(String name) {
            super(name);
            setDaemon(true);
        }

        void stepAside() {
            Worker next;
            synchronized (RequestThreads.this) {
                running.remove(this);
                next = call();
            }
            wake(next);
        }

        @Override
        public void run() {
            do {
                for (Task task = take(); task != null; task = take()) {
                    try {
                        task.work().run();
                    } catch (RuntimeException | Error e) {
                        LOG.error("A request failed", e);
                    }
                    Thread.interrupted();
                }
            } while (awaitCall());
        }

        /** With nothing to take, or no room to run, it joins the idle. */
        private @Nullable Task take() {
            Task task = null;
            Worker next = null;
            synchronized (RequestThreads.this) {
                running.remove(this);
                if (queue.isEmpty() || isCrowded()) {
                    called = false;
                    idle.addFirst(this);
                } else {
                    running.add(this);
                    task = queue.removeFirst();
                    taken++;
                    waited = queue.size() < FEW ? 0 : System.nanoTime() - task.queuedAt();
                    next = call();
                }
            }
            wake(next);
            return task;
        }

        /** False if it is to end. */
        private boolean awaitCall() {
            for (long since = System.nanoTime(); !called; ) {
                if (closed || System.nanoTime() - since >= IDLE_LIFE.toNanos()) {
                    synchronized (RequestThreads.this) {
                        if (!called && (closed || threads > spareThreads)) {
                            idle.remove(this);
                            threads--;
                            return false;
                        }
                    }
                    since = System.nanoTime();
                } else {
                    LockSupport.parkNanos(IDLE_LIFE.toNanos());
                }
            }
            return true;
        }
    }
}
