package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.SrvccCause;

/** A call's dealings with one target: the Request that the origin sent it, and the tunnel that the two set up. */
final class SvLeg {
    /** A Cancel that comes so late tidies up after a handover that has failed, unless it says that the source gave up. */
    private static final Duration LATE_CANCEL = Duration.ofSeconds(5);

    /** No radio network waits so long, whatever the Cancel says. */
    private static final Duration LATEST_CANCEL = Duration.ofSeconds(9);

    /** One end of the tunnel. */
    static final class End {
        final Endpoint endpoint;

        @Nullable
        IpAddress announced;

        /** 0 while it is unknown. */
        int teid;

        End(Endpoint endpoint) {
            this.endpoint = endpoint;
        }

        boolean has(Endpoint other) {
            return other.address().equals(endpoint.address()) || other.address().equals(announced);
        }
    }

    final SvCall call;
    final End origin;
    final End target;

    @Nullable
    SeenTransaction setup;

    @Nullable
    SeenTransaction completion;

    @Nullable
    SeenTransaction cancel;

    /** The number of the target's latest request when it accepted the Cancel. */
    int sequenceAtCancel = -1;

    SvLeg(SvCall call, Endpoint origin, Endpoint target) {
        this.call = call;
        this.origin = new End(origin);
        this.target = new End(target);
    }

    /** Whether messages of this type go from the origin to the target. */
    static boolean isFromOrigin(MessageType type) {
        return switch (type) {
            case PS_TO_CS_REQUEST,
                    PS_TO_CS_COMPLETE_ACKNOWLEDGE,
                    PS_TO_CS_CANCEL_NOTIFICATION,
                    CS_TO_PS_REQUEST,
                    CS_TO_PS_COMPLETE_ACKNOWLEDGE,
                    CS_TO_PS_CANCEL_NOTIFICATION -> true;
            default -> false;
        };
    }

    End sender(Sighting message) {
        return isFromOrigin(message.type) ? origin : target;
    }

    End receiver(Sighting message) {
        return isFromOrigin(message.type) ? target : origin;
    }

    @Nullable
    Sighting response() {
        return setup == null ? null : setup.reply;
    }

    /**
     * An MME that refuses a Complete Notification, as one that overtook the Response, carries on without it. An MSC's refusal
     * does not bring the UE back, but it confirms a Cancel.
     */
    boolean isCompleted() {
        return completion != null && !(completion.isRejected() && (call.toCs || isCancelled()));
    }

    boolean isCancelled() {
        return cancel != null && cancel.isAccepted();
    }

    boolean hasEnded() {
        return isCompleted() || cancel != null || (setup != null && setup.isRejected());
    }

    /** Whether the origin sent its Cancel because the Request had timed out. */
    boolean wasAbandoned() {
        if (setup == null || setup.request == null || cancel == null) {
            return false;
        }
        Sighting cancelled = cancel.first();
        boolean answered = setup.reply != null && call.isBefore(setup.reply, cancelled);
        // A Cancel in the tunnel shows that the origin had a Response.
        return !answered
                && cancel.request != null
                && cancelled.teid == 0
                && (setup.hadTimedOutBy(cancelled.time())
                        || SrvccCause.FAILURE_WITH_TARGET.equals(cancelled.srvccCause));
    }

    CallResult result(Links links, Instant now) {
        Sighting response = response();
        boolean cancelledFirst = cancel != null && (response == null || call.isBefore(cancel.first(), response));
        if (completion != null && (isCompleted() || cancel == null)) {
            return completed(completion);
        } else if (response != null && response.rejects() && !cancelledFirst) {
            return response.result(CallOutcome.REJECTED);
        } else if (response != null && response.isWhole() && !response.valid && !cancelledFirst) {
            return new CallResult(CallOutcome.NO_RESPONSE, Names.of(FailureReason.INVALID_RESPONSE), null, null);
        } else if (cancel != null) {
            return cancelled(cancel);
        } else if (response != null) {
            boolean overdue = TrackedCall.hasWaited(response, now)
                    || links.of(Links.Way.of(response)).isOverdue(Duration.between(response.time(), now));
            return !response.accepts()
                    ? TrackedCall.END_MISSING
                    : overdue ? CallResult.of(CallOutcome.NO_COMPLETION) : TrackedCall.CUT_OFF;
        }
        return TrackedCall.unanswered(requireNonNull(setup), links, now);
    }

    private CallResult completed(SeenTransaction completion) {
        Sighting notification = completion.request;
        if (notification != null && notification.srvccCause != null) {
            return notification.result(call.toCs ? CallOutcome.FAILED_IN_IMS : CallOutcome.FAILED);
        } else if (call.toCs && completion.isRejected()) {
            return new CallResult(
                    CallOutcome.NO_COMPLETION,
                    "completion-refused",
                    requireNonNull(requireNonNull(completion.reply).cause).value(),
                    null);
        }
        return notification == null || !notification.isWhole() ? TrackedCall.END_MISSING : CallResult.COMPLETED;
    }

    private CallResult cancelled(SeenTransaction cancel) {
        Sighting response = response();
        if (wasAbandoned()) {
            return CallResult.of(CallOutcome.NO_RESPONSE);
        } else if (response != null && isLate(cancel.first(), response)) {
            return CallResult.of(CallOutcome.NO_COMPLETION);
        } else if (setup == null || (response == null && isLate(cancel.first(), setup.first()))) {
            return TrackedCall.END_MISSING;
        }
        return cancel.request == null
                ? CallResult.of(CallOutcome.CANCELLED)
                : cancel.request.result(CallOutcome.CANCELLED);
    }

    private static boolean isLate(Sighting cancel, Sighting since) {
        return !cancel.isWithin(
                SrvccCause.CANCELLED_BY_SOURCE.equals(cancel.srvccCause) ? LATEST_CANCEL : LATE_CANCEL, since);
    }

    /** The message that decided the result, if one did. */
    @Nullable
    Sighting end() {
        SeenTransaction last = completion != null ? completion : cancel;
        return last != null ? last.first() : hasEnded() ? response() : null;
    }
}
