package org.mmeengine.internal.check;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A log for what outsiders can cause. It writes at most ten lines a minute, so that a flood cannot fill the disk. */
public final class SparseLog {
    private static final int LINES = 10;
    private static final long PERIOD = TimeUnit.MINUTES.toNanos(1);

    private final Logger log;
    private final LongSupplier nanoTime;
    private long periodStart;
    private long lines;

    /** For one thread at a time. */
    public SparseLog(Class<?> owner, LongSupplier nanoTime) {
        this.log = LoggerFactory.getLogger(owner);
        this.nanoTime = nanoTime;
        periodStart = nanoTime.getAsLong();
    }

    public void info(String format, Object... arguments) {
        if (hasRoom()) {
            log.info(format, arguments);
        }
    }

    public void warn(String format, Object... arguments) {
        if (hasRoom()) {
            log.warn(format, arguments);
        }
    }

    public void error(String message, Throwable fault) {
        if (hasRoom()) {
            log.error(message, fault);
        }
    }

    private boolean hasRoom() {
        long now = nanoTime.getAsLong();
        if (now - periodStart >= PERIOD) {
            if (lines > LINES) {
                log.info("{} more lines were left out", lines - LINES);
            }
            periodStart = now;
            lines = 0;
        }
        return ++lines <= LINES;
    }
}
