package org.mmeengine.app.service.access;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Logs who changed something, and who was refused. Each token has so many lines a minute of either kind, so that no
 * caller can fill the log or crowd out another's lines. Any thread may call it.
 */
public final class AuditLog {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);

    private enum LineKind {
        CHANGE(Level.INFO, 300, "changes"),
        REFUSAL(Level.WARN, 30, "refusals");

        final Level level;
        final int perMinute;
        final String plural;

        LineKind(Level level, int perMinute, String plural) {
            this.level = level;
            this.perMinute = perMinute;
            this.plural = plural;
        }
    }

    private record Quota(LineKind kind, String token) {}

    private final Map<Quota, Long> used = new HashMap<>();
    private final Executor inAMinute;

    AuditLog() {
        this(CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES));
    }

    AuditLog(Executor inAMinute) {
        this.inAMinute = inAMinute;
    }

    /** The text must not hold a subscriber's whole identity. */
    public void change(Caller caller, String what) {
        log(LineKind.CHANGE, caller, what);
    }

    public void refusal(Caller caller, String what) {
        log(LineKind.REFUSAL, caller, what);
    }

    private synchronized void log(LineKind kind, Caller caller, String what) {
        Quota quota = new Quota(kind, requireNonNullElse(caller.token(), "callers with no token"));
        long count = used.merge(quota, 1L, Long::sum);
        if (count == 1) {
            inAMinute.execute(() -> renew(quota));
        }
        if (count <= kind.perMinute) {
            LOG.atLevel(kind.level).log("{} (asked by {})", what.replaceAll("\\R|\\p{Cntrl}", " "), caller);
        }
    }

    private synchronized void renew(Quota quota) {
        long leftOut = requireNonNullElse(used.remove(quota), 0L) - quota.kind.perMinute;
        if (leftOut > 0) {
            LOG.warn("{} more {} for {} in the last minute are not logged", leftOut, quota.kind.plural, quota.token);
        }
    }
}
