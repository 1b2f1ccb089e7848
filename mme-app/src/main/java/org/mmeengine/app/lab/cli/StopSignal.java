package org.mmeengine.app.lab.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Turns SIGINT and SIGTERM into an orderly end: the process lives on until this is closed. */
final class StopSignal implements AutoCloseable {
    private final CountDownLatch signalled = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "mme-stop");

    private final Duration timeout;
    private final @Nullable Runnable abort;

    /** For a command that runs until it is stopped, and then exits with 0. An interrupt also ends its {@link #await}. */
    StopSignal() {
        this(Duration.ofSeconds(10), null);
    }

    /** For a command that the signal interrupts, and that may take so long to clean up. The exit status is the signal's. */
    StopSignal(Duration timeout, @Nullable Runnable abort) {
        this.timeout = timeout;
        this.abort = abort;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    void await() {
        try {
            signalled.await();
        } catch (InterruptedException stopped) {
            // The flag stays clear, so that files can still be closed.
        }
    }

    private void stop() {
        signalled.countDown();
        if (abort != null) {
            abort.run();
        }
        try {
            if (closed.await(timeout.toMillis(), TimeUnit.MILLISECONDS) && abort == null) {
                Runtime.getRuntime().halt(0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Says that all is cleaned up. */
    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and ends the process.
        }
    }
}
