package org.mmeengine.app.lab.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Turns SIGINT and SIGTERM into an orderly end: the process lives on until this is closed. */
public final class StopSignal implements AutoCloseable {
    private final CountDownLatch signalled = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "mme-stop");

    private final Duration patience;
    private final @Nullable Runnable cutShort;

    /** For a command that runs until it is stopped, and then exits with 0. An interrupt also ends its {@link #await}. */
    public StopSignal() {
        this(Duration.ofSeconds(10), null);
    }

    /** For a command that the signal cuts short, and that may take so long to tidy up. The exit status is the signal's. */
    public StopSignal(Duration patience, @Nullable Runnable cutShort) {
        this.patience = patience;
        this.cutShort = cutShort;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public void await() {
        try {
            signalled.await();
        } catch (InterruptedException stopped) {
            // The flag stays clear, so that files can still be closed.
        }
    }

    private void stop() {
        signalled.countDown();
        if (cutShort != null) {
            cutShort.run();
        }
        try {
            if (closed.await(patience.toMillis(), TimeUnit.MILLISECONDS) && cutShort == null) {
                Runtime.getRuntime().halt(0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Says that all is tidied up. */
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
