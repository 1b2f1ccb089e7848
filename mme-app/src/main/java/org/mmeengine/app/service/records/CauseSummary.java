package org.mmeengine.app.service.records;

import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.CsToPsCancelled;
import org.mmeengine.api.CsToPsCompleted;
import org.mmeengine.api.CsToPsFailed;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdRedirectionFailed;
import org.mmeengine.api.HrpdSessionEnded;
import org.mmeengine.api.HrpdToEutranCompleted;
import org.mmeengine.api.HrpdToEutranFailed;
import org.mmeengine.api.HrpdTransferFailed;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.api.SrvccCancelled;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccCompletedLate;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.model.SrvccCause;

/**
 * The reason and causes that a command, message or event gives. They are all that is kept of its content, as even a
 * transparent container may hold keys.
 *
 * @param s101 whether {@code cause} is of S101, where two values mean something else
 * @param note what else bears on the call, in fixed words
 */
record CauseSummary(
        @Nullable FailureReason reason,
        @Nullable Integer cause,
        @Nullable SrvccCause srvccCause,
        boolean s101,
        @Nullable String note) {
    static final CauseSummary NONE = new CauseSummary(null, null, null, false, null);

    private static final Map<Integer, String> SV_CAUSES = CauseNames.causes(false);
    private static final Map<Integer, String> S101_CAUSES = CauseNames.causes(true);
    private static final Map<Integer, String> SRVCC_CAUSES = CauseNames.srvccCauses();
    private static final String STI = "session transfer started";

    static CauseSummary of(Command command) {
        if (command instanceof CancelSrvcc cancel) {
            return sv(null, null, cancel.srvccCause(), null);
        }
        return command instanceof RejectCsToPs reject ? sv(null, null, reject.srvccCause(), null) : NONE;
    }

    static CauseSummary of(Message message) {
        Cause cause = message.get(Ies.CAUSE);
        Integer value = cause == null ? null : cause.value();
        String blame = cause == null || cause.offendingIe() == null ? null : "for IE " + cause.offendingIe();
        if (message.type().isS101()) {
            HandoverIndicator indicator = message.get(Ies.HANDOVER_INDICATOR);
            return new CauseSummary(null, value, null, true, indicator == null ? blame : indicator.toString());
        }
        SvFlags flags = message.get(Ies.SV_FLAGS);
        return sv(null, value, message.get(Ies.SRVCC_CAUSE), flags != null && flags.sti() ? STI : blame);
    }

    static CauseSummary of(UeEvent event) {
        if (event instanceof SrvccCompleted completed) {
            return arrival(completed.postFailureCause());
        } else if (event instanceof SrvccCompletedLate late) {
            return arrival(late.postFailureCause());
        } else if (event instanceof SrvccFailed failed) {
            String when = failed.afterCommand() ? "after the Handover Command" : null;
            return sv(failed.reason(), failed.cause(), failed.srvccCause(), when);
        } else if (event instanceof SrvccCancelled cancelled) {
            Boolean sti = cancelled.sessionTransferStarted();
            return sv(null, null, null, sti == null ? "not acknowledged" : sti ? STI : null);
        } else if (event instanceof CsToPsCompleted completed) {
            return sv(null, completed.cause(), null, completed.acknowledged() ? null : "not acknowledged");
        } else if (event instanceof CsToPsCancelled cancelled) {
            return sv(null, null, cancelled.srvccCause(), null);
        } else if (event instanceof CsToPsFailed failed) {
            return sv(failed.reason(), null, failed.srvccCause(), null);
        } else if (event instanceof HrpdHandoverFailed failed) {
            return s101(failed.reason(), failed.cause());
        } else if (event instanceof HrpdRedirectionFailed failed) {
            return s101(failed.reason(), failed.cause());
        } else if (event instanceof HrpdTransferFailed failed) {
            return s101(failed.reason(), failed.cause());
        } else if (event instanceof HrpdToEutranCompleted completed) {
            return new CauseSummary(
                    null, completed.cause(), null, true, completed.acknowledged() ? null : "not acknowledged");
        } else if (event instanceof HrpdToEutranFailed failed) {
            return s101(failed.reason(), null);
        }
        return event instanceof HrpdSessionEnded ended ? s101(ended.reason(), null) : NONE;
    }

    private static CauseSummary arrival(@Nullable SrvccCause postFailure) {
        return postFailure == null ? NONE : sv(null, null, postFailure, "the UE moved, but IMS refused the call");
    }

    private static CauseSummary sv(
            @Nullable FailureReason reason,
            @Nullable Integer cause,
            @Nullable SrvccCause srvccCause,
            @Nullable String note) {
        return new CauseSummary(reason, cause, srvccCause, false, note);
    }

    private static CauseSummary s101(FailureReason reason, @Nullable Integer cause) {
        return new CauseSummary(reason, cause, null, true, null);
    }

    @Nullable
    String causeName() {
        return cause == null ? null : (s101 ? S101_CAUSES : SV_CAUSES).get(cause);
    }

    @Nullable
    String srvccCauseName() {
        return srvccCause == null ? null : SRVCC_CAUSES.get(srvccCause.value());
    }

    @Nullable
    Integer srvccCauseValue() {
        return srvccCause == null ? null : srvccCause.value();
    }

    /** Such as {@code rejected, cause 94 (Request rejected), SRVCC cause 5 (Unknown target ID)}, or empty. */
    String words() {
        StringJoiner words = new StringJoiner(", ");
        if (reason != null) {
            words.add(Names.of(reason));
        }
        if (cause != null) {
            words.add("cause " + cause + bracketed(causeName()));
        }
        if (srvccCause != null) {
            words.add("SRVCC cause " + srvccCause + bracketed(srvccCauseName()));
        }
        if (note != null) {
            words.add(note);
        }
        return words.toString();
    }

    static String bracketed(@Nullable String name) {
        return name == null ? "" : " (" + name + ")";
    }
}
