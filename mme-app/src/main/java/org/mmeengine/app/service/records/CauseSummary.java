package org.mmeengine.app.service.records;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdSessionEnded;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.model.SrvccCause;

/**
 * The reason and causes that a command, message or event gives. They are all that is kept of its content, as even a
 * transparent container may hold keys.
 *
 * @param s101 whether {@code cause} is of S101, where two values mean something else
 * @param note what else bears on the call, in fixed words
 * @param failed whether it is an outcome that is a failure
 */
record CauseSummary(
        @Nullable FailureReason reason,
        @Nullable Integer cause,
        @Nullable SrvccCause srvccCause,
        boolean s101,
        @Nullable String note,
        boolean failed) {

    static final CauseSummary NONE = new CauseSummary(null, null, null, false, null, false);

    private static final String STI = "session transfer started";

    static CauseSummary of(Command command) {
        if (command instanceof CancelSrvcc cancel) {
            return sv(null, cancel.srvccCause(), null);
        }
        return command instanceof RejectCsToPs reject ? sv(null, reject.srvccCause(), null) : NONE;
    }

    static CauseSummary of(Message message) {
        Cause cause = message.get(Ies.CAUSE);
        Integer value = cause == null ? null : cause.value();
        String blame = cause == null || cause.offendingIe() == null ? null : "for IE " + cause.offendingIe();
        if (message.type().isS101()) {
            HandoverIndicator indicator = message.get(Ies.HANDOVER_INDICATOR);
            return new CauseSummary(null, value, null, true, indicator == null ? blame : indicator.toString(), false);
        }
        SvFlags flags = message.get(Ies.SV_FLAGS);
        return sv(value, message.get(Ies.SRVCC_CAUSE), flags != null && flags.sti() ? STI : blame);
    }

    static CauseSummary of(UeEvent event) {
        if (event instanceof HrpdSessionEnded ended) {
            return new CauseSummary(ended.reason(), null, null, true, null, false);
        }
        Outcome outcome = Outcome.of(event);
        return outcome == null ? NONE : of(outcome, event);
    }

    static CauseSummary of(Outcome outcome, UeEvent event) {
        boolean s101 = event.type().startsWith("hrpd-");
        return new CauseSummary(
                outcome.reason(), outcome.cause(), outcome.srvccCause(), s101, note(outcome), outcome.isFailure());
    }

    private static @Nullable String note(Outcome outcome) {
        if (outcome.remark() == null) {
            return outcome.kind() == Outcome.Kind.FAILED_IN_IMS ? "the UE moved, but IMS refused the call" : null;
        }
        return switch (outcome.remark()) {
            case AFTER_COMMAND -> "after the Handover Command";
            case STI -> STI;
            case NO_STI -> null;
            case UNACKNOWLEDGED -> "not acknowledged";
        };
    }

    private static CauseSummary sv(@Nullable Integer cause, @Nullable SrvccCause srvccCause, @Nullable String note) {
        return cause == null && srvccCause == null && note == null
                ? NONE
                : new CauseSummary(null, cause, srvccCause, false, note, false);
    }

    @Nullable
    String causeName() {
        return cause == null ? null : CauseNames.cause(cause, s101);
    }

    @Nullable
    String srvccCauseName() {
        return srvccCause == null ? null : CauseNames.srvccCause(srvccCause.value());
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
            words.add("cause " + cause + CauseNames.bracketed(causeName()));
        }
        if (srvccCause != null) {
            words.add("SRVCC cause " + srvccCause + CauseNames.bracketed(srvccCauseName()));
        }
        if (note != null) {
            words.add(note);
        }
        return words.toString();
    }
}
