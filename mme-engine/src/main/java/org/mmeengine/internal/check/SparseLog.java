package org.mmeengine.internal.check;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A log for what outsiders can cause. It writes at most ten lines a minute at each level, so that a flood cannot fill
 * the disk, and stray datagrams cannot hide an error.
 */
public final class SparseLog {
    private static final int LINES = 10;
    private static final long PERIOD = TimeUnit.MINUTES.toNanos(1);

    private final Logger log;
    private final LongSupplier nanoTime;
    private final Budget infos = new Budget();
    private final Budget warnings = new Budget();
    private final Budget errors = new Budget();

    /** For one thread at a time. */
    public SparseLog(Class<?> owner, LongSupplier nanoTime) {
        this(owner.getName(), nanoTime);
    }

    public SparseLog(String logger, LongSupplier nanoTime) {
        this.log = LoggerFactory.getLogger(logger);
        this.nanoTime = nanoTime;
    }

    public void info(String format, Object... arguments) {
        if (infos.hasRoom()) {
            log.info(format, arguments);
        }
    }

    public void warn(String format, Object... arguments) {
        if (warnings.hasRoom()) {
            log.warn(format, arguments);
        }
    }

    public void error(String message, @Nullable Throwable fault) {
        if (errors.hasRoom()) {
            log.error(message, fault);
        }
    }

    private final class Budget {
        private long periodStart;
        private long lines;

        boolean hasRoom() {
            long now = nanoTime.getAsLong();
            if (lines == 0 || now - periodStart >= PERIOD) {
                if (lines > LINES) {
                    log.info("{} more lines were left out", lines - LINES);
                }
                periodStart = now;
                lines = 0;
            }
            return ++lines <= LINES;
        }
    }
}
