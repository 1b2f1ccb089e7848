package org.mmeengine.app.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.mmeengine.MmeEngine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Shows keepalived that one of a pair does not hang, by touching {@code alive} in systemd's runtime folder. A check over
 * HTTP would take a busy service for a hung one, and move the address to one that is busier still.
 */
final class AliveFile implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AliveFile.class);
    private static final Duration INTERVAL = Duration.ofMillis(200);

    /** The engine's thread may be busy for so many intervals, as when it restores a large state. */
    private static final int MAX_UNANSWERED = 150;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("mme-alive-"));
    private final MmeEngine engine;
    private CompletableFuture<?> question = CompletableFuture.completedFuture(null);
    private int unanswered;
    private boolean warned;

    @SuppressWarnings("FutureReturnValueIgnored") // the timer runs until it is closed
    AliveFile(MmeEngine engine, Environment settings) {
        this.engine = engine;
        String folder = settings.getProperty("RUNTIME_DIRECTORY");
        if (folder != null && settings.getProperty("mme.standby", Boolean.class, false)) {
            timer.scheduleWithFixedDelay(
                    () -> touch(Path.of(folder, "alive")), 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void touch(Path file) {
        if (question.isDone()) {
            question = engine.inspect();
            unanswered = 0;
        }
        try {
            // Setting the time needs no file descriptor, of which a flooded service may have none.
            if (unanswered++ < MAX_UNANSWERED && !file.toFile().setLastModified(System.currentTimeMillis())) {
                Files.write(file, new byte[0]);
            }
        } catch (IOException e) {
            if (!warned) {
                LOG.error("keepalived will take this service for hung, as it cannot write {}", e.getMessage());
            }
            warned = true;
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
