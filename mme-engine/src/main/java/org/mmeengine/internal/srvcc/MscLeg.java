package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Msc;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;

/** The data, guards and actions of {@code srvcc-msc-leg.scxml}. */
final class MscLeg extends Procedure {
    static final CancelSrvcc AFTER_FAILURE =
            CancelSrvcc.builder().srvccCause(SrvccCause.FAILURE_WITH_TARGET).build();

    private final Sv sv;
    private final PsToCs handover;
    private final Msc msc;
    private final MscTie tie;
    private final int ourTeid;
    private int mscTeid;

    /** The UE's latest handover, which decides what an STI means for it. */
    private PsToCs heir;

    /** The breaker that waits to hear how the Request came out. */
    private @Nullable MscHealth health;

    private @Nullable Transaction request;
    private @Nullable CancelSrvcc reason;
    private @Nullable Transaction cancel;

    MscLeg(Sv sv, PsToCs handover, Msc msc) {
        super(sv.context, sv.legChart, handover.ue);
        this.sv = sv;
        this.handover = handover;
        this.msc = msc;
        tie = new MscTie(sv, this, msc.address());
        heir = handover;
        ourTeid = sv.allocateTeid(this);
    }

    @Action
    void sendRequest() {
        MscHealth known = sv.mscs.healthOf(msc);
        health = known.begin() ? known : null;
        request =
                sv.node.request(msc.address(), handover.request.request(msc, sv.address, ourTeid), sv.retry, result -> {
                    settle();
                    fire(
                            result.accepted()
                                    ? "accepted"
                                    : result.failure() == FailureReason.REJECTED ? "rejected" : "no-response",
                            result);
                });
    }

    @Action
    void keepResponse(Result accepted) {
        mscTeid = requireNonNull(accepted.get(Ies.TEID_C)).intValue();
        tie.follow(accepted.get(Ies.ADDRESS));
    }

    @Action
    void tellAccepted(Result accepted) {
        judgeMsc(accepted);
        tell("msc-accepted", accepted);
    }

    @Action
    void tellFailed(Result failure) {
        judgeMsc(failure);
        tell("msc-failed", failure);
    }

    private void judgeMsc(Result result) {
        if (health != null) {
            health.finish(result);
            health = null;
        }
    }

    /** The MSC may have begun the session transfer although we heard nothing usable. */
    @Action
    void cancelAsFailed() {
        cancel(AFTER_FAILURE);
    }

    /** The Request is not sent again, as a late copy would make a new call at the MSC. */
    @Action
    void cancel(CancelSrvcc why) {
        reason = why;
        sv.cancelling.computeIfAbsent(ue, key -> new ArrayList<>(1)).add(this);
        requireNonNull(request).listenOnly();
        cancelAgain();
    }

    @Action
    void cancelAgain() {
        if (cancel != null) {
            cancel.close();
        }
        cancel = sv.node.request(
                tie.endpoint(),
                handover.request.cancel(msc, requireNonNull(reason)).teid(mscTeid),
                sv.retry,
                result -> {
                    settle();
                    fire(trigger(result), result);
                });
    }

    private static String trigger(Result cancelAnswer) {
        if (cancelAnswer.accepted() || hasSti(cancelAnswer)) {
            return "cancel-acknowledged";
        }
        return isNotFound(cancelAnswer)
                ? "cancel-not-found"
                : cancelAnswer.cause() != null ? "cancel-refused" : "cancel-unanswered";
    }

    /** A new attempt for the UE begins. */
    void supersede(PsToCs latest, Msc next) {
        heir = latest;
        if (next.address().equals(msc.address())) {
            fire("superseded", null);
        }
    }

    @Action
    void muteCancel() {
        requireNonNull(cancel).listenOnly();
    }

    @Action
    void tellCancelled(Result answer) {
        if (hasSti(answer)) {
            heir.transferWasStarted();
        } else if (answer.failure() == FailureReason.TIMEOUT) {
            judgeMsc(answer);
        }
        tell("msc-cancelled", answer);
    }

    private void tell(String trigger, Result result) {
        if (handover.follows(this)) {
            handover.fire(trigger, result);
        } else {
            passOn(result.extensions());
        }
    }

    private static boolean hasSti(Result answer) {
        SvFlags flags = answer.get(Ies.SV_FLAGS);
        return flags != null && flags.sti();
    }

    static boolean isNotFound(Result answer) {
        return Objects.equals(answer.cause(), Cause.CONTEXT_NOT_FOUND.value());
    }

    /** Only the handover knows whether the UE can have moved. A leg that it has left behind is no context. */
    void completeNotified(Request notification) {
        if (!handover.follows(this)) {
            notification.reply(Cause.CONTEXT_NOT_FOUND);
            return;
        }
        notification.peerTeid(mscTeid);
        Cause fault = handover.request.faultIn(notification.message());
        if (fault != null) {
            notification.reply(fault);
        } else {
            handover.offer(notification.message().type().label(), notification, Cause.REJECTED);
        }
    }

    int mscTeid() {
        return mscTeid;
    }

    @Override
    protected void cutShort(Result why) {
        if (handover.follows(this)) {
            handover.abort(why.reason());
        }
    }

    @Override
    protected void release() {
        sv.byTeid.remove(ourTeid);
        if (reason != null) {
            sv.cancelling.computeIfPresent(ue, (key, legs) -> legs.remove(this) && legs.isEmpty() ? null : legs);
        }
        if (health != null) {
            health.abandon();
        }
        close(request);
        close(cancel);
        tie.detach();
    }

    @Override
    public void settle() {
        tie.settle();
    }

    @Override
    public Endpoint peer() {
        return tie.endpoint();
    }
}
