package org.mmeengine.internal.observe;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CsToPsCancelled;
import org.mmeengine.api.CsToPsCompleted;
import org.mmeengine.api.CsToPsFailed;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdHandoverCompleted;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdRedirected;
import org.mmeengine.api.HrpdRedirectionFailed;
import org.mmeengine.api.HrpdToEutranCompleted;
import org.mmeengine.api.HrpdToEutranFailed;
import org.mmeengine.api.HrpdTransferFailed;
import org.mmeengine.api.SrvccCancelled;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccCompletedLate;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.SrvccCause;

/**
 * How an attempt ended, or how one MSC failed it. Metrics, records, the log and the console all tell it from this.
 *
 * @param cause the GTP cause of the peer's last word
 * @param srvccCause the SRVCC cause that the peer gave or was given
 */
public record Outcome(
        Kind kind,
        @Nullable FailureReason reason,
        @Nullable Integer cause,
        @Nullable SrvccCause srvccCause,
        @Nullable Remark remark) {

    /** What became of the call. */
    public enum Kind {
        COMPLETED,
        /** The UE has moved, but IMS refused the call, which has therefore dropped. */
        FAILED_IN_IMS,
        CANCELLED,
        FAILED
    }

    /** What else bears on the call. */
    public enum Remark {
        /** It failed when the UE had its Handover Command. */
        AFTER_COMMAND,
        /** It was cancelled when the MSC had started the session transfer. */
        STI,
        /** It was cancelled before that. */
        NO_STI,
        /** The peer did not accept our last notification. */
        UNACKNOWLEDGED
    }

    public static Outcome failure(FailureReason reason, @Nullable Integer cause, @Nullable SrvccCause srvccCause) {
        return new Outcome(Kind.FAILED, reason, cause, srvccCause, null);
    }

    /** Null for an event that is no outcome. A late completion counts as one here, although it follows another. */
    public static @Nullable Outcome of(UeEvent event) {
        if (event instanceof SrvccCompleted completed) {
            return arrival(completed.postFailureCause());
        } else if (event instanceof SrvccCompletedLate late) {
            return arrival(late.postFailureCause());
        } else if (event instanceof SrvccFailed failed) {
            Remark when = failed.afterCommand() ? Remark.AFTER_COMMAND : null;
            return new Outcome(Kind.FAILED, failed.reason(), failed.cause(), failed.srvccCause(), when);
        } else if (event instanceof SrvccCancelled cancelled) {
            Boolean sti = cancelled.sessionTransferStarted();
            Remark remark = sti == null ? Remark.UNACKNOWLEDGED : sti ? Remark.STI : Remark.NO_STI;
            return new Outcome(Kind.CANCELLED, null, null, null, remark);
        } else if (event instanceof CsToPsCompleted completed) {
            return completion(completed.acknowledged(), completed.cause());
        } else if (event instanceof CsToPsCancelled cancelled) {
            return new Outcome(Kind.CANCELLED, null, null, cancelled.srvccCause(), null);
        } else if (event instanceof CsToPsFailed failed) {
            return failure(failed.reason(), null, failed.srvccCause());
        } else if (event instanceof HrpdHandoverCompleted || event instanceof HrpdRedirected) {
            return completion(true, null);
        } else if (event instanceof HrpdHandoverFailed failed) {
            return failed.reason() == FailureReason.CANCELLED
                    ? new Outcome(Kind.CANCELLED, null, null, null, null)
                    : failure(failed.reason(), failed.cause(), null);
        } else if (event instanceof HrpdRedirectionFailed failed) {
            return failure(failed.reason(), failed.cause(), null);
        } else if (event instanceof HrpdTransferFailed failed) {
            return failure(failed.reason(), failed.cause(), null);
        } else if (event instanceof HrpdToEutranCompleted completed) {
            return completion(completed.acknowledged(), completed.cause());
        }
        return event instanceof HrpdToEutranFailed failed ? failure(failed.reason(), null, null) : null;
    }

    private static Outcome arrival(@Nullable SrvccCause postFailure) {
        return new Outcome(postFailure == null ? Kind.COMPLETED : Kind.FAILED_IN_IMS, null, null, postFailure, null);
    }

    private static Outcome completion(boolean acknowledged, @Nullable Integer cause) {
        return new Outcome(Kind.COMPLETED, null, cause, null, acknowledged ? null : Remark.UNACKNOWLEDGED);
    }

    /** Whether the call was lost, or stayed where it could not stay. */
    public boolean isFailure() {
        return kind == Kind.FAILED || kind == Kind.FAILED_IN_IMS;
    }

    /** The causes of a failure, such as {@code 94/7}, or null. */
    public @Nullable String causes() {
        if (!isFailure() || (cause == null && srvccCause == null)) {
            return null;
        }
        return cause == null ? String.valueOf(srvccCause) : cause + (srvccCause == null ? "" : "/" + srvccCause);
    }

    /** As {@link Milestone#name} has it. */
    public String milestone() {
        return kind == Kind.FAILED_IN_IMS ? "completed" : Names.of(kind);
    }

    /** As {@link Milestone#detail} has it, such as {@code rejected 94/7}. */
    public String detail() {
        return switch (kind) {
            case FAILED -> Names.of(requireNonNull(reason)) + (causes() == null ? "" : " " + causes());
            case FAILED_IN_IMS -> "post-failure " + causes();
            case COMPLETED, CANCELLED -> remark == null ? "" : Names.of(remark);
        };
    }
}
