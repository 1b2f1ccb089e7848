package org.mmeengine.app.calls;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.model.SrvccCause;

/**
 * An outcome with its causes. Calls with equal results ended in the same way.
 *
 * @param reason the engine's reason for a failure, or what cut the call off
 * @param cause the GTP cause
 */
public record CallResult(
        CallOutcome outcome,
        @Nullable String reason,
        @Nullable Integer cause,
        @Nullable Integer srvccCause) {
    public static final CallResult COMPLETED = of(CallOutcome.COMPLETED);

    public static CallResult of(CallOutcome outcome) {
        return new CallResult(outcome, null, null, null);
    }

    public static CallResult cutOff(String why) {
        return new CallResult(CallOutcome.CUT_OFF, why, null, null);
    }

    /** From the engine's own outcome. {@code accepted} says whether the Request had been accepted by then. */
    public static CallResult of(Outcome outcome, boolean accepted) {
        FailureReason reason = outcome.reason();
        CallOutcome kind =
                switch (outcome.kind()) {
                    case COMPLETED -> CallOutcome.COMPLETED;
                    case FAILED_IN_IMS -> CallOutcome.FAILED_IN_IMS;
                    case CANCELLED -> CallOutcome.CANCELLED;
                    case FAILED -> failure(reason, accepted);
                };
        SrvccCause srvccCause = outcome.srvccCause();
        return new CallResult(
                kind,
                reason == null ? null : Names.of(reason),
                outcome.cause(),
                srvccCause == null ? null : srvccCause.value());
    }

    private static CallOutcome failure(@Nullable FailureReason reason, boolean accepted) {
        if (reason == FailureReason.TIMEOUT || reason == FailureReason.INVALID_RESPONSE) {
            return accepted ? CallOutcome.NO_COMPLETION : CallOutcome.NO_RESPONSE;
        }
        return reason == FailureReason.REJECTED ? CallOutcome.REJECTED : CallOutcome.FAILED;
    }

    /** Such as {@code 94/5}; null if it has no cause. */
    public @Nullable String causes() {
        if (cause == null) {
            return srvccCause == null ? null : srvccCause.toString();
        }
        return cause + (srvccCause == null ? "" : "/" + srvccCause);
    }

    /** The causes with the name of the more telling one, as in {@code 94/5 (Unknown target ID)}; else the reason. */
    public String explanation(String procedure) {
        String name;
        if (srvccCause != null) {
            name = CauseNames.srvccCause(srvccCause);
        } else if (cause != null) {
            name = CauseNames.cause(cause, procedure.startsWith("hrpd"));
        } else {
            return requireNonNullElse(reason, "");
        }
        return (cause == null ? "SRVCC cause " : "") + causes() + CauseNames.bracketed(name);
    }
}
