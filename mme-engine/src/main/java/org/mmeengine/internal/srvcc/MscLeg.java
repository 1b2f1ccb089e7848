package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Msc;
import org.mmeengine.api.SrvccCompletedLate;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.chart.Guard;
import org.mmeengine.internal.chart.Triggers;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.internal.selection.MscHealth;
import org.mmeengine.internal.srvcc.PsToCs.VoiceTrigger;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.SrvccCause;

/** The data, guards and actions of {@code srvcc-msc-leg.scxml}. */
final class MscLeg extends CallPart {
    @Triggers
    enum LegTrigger {
        ACCEPTED,
        REJECTED,
        NO_RESPONSE,
        CANCEL_ACKNOWLEDGED,
        CANCEL_NOT_FOUND,
        CANCEL_REFUSED,
        CANCEL_UNANSWERED,
        CANCEL,
        HANDOVER_COMMANDED,
        GIVEN_UP,
        FINISH,
        SUPERSEDED
    }

    static final CancelSrvcc AFTER_FAILURE =
            CancelSrvcc.builder().srvccCause(SrvccCause.FAILURE_WITH_TARGET).build();

    private static final int LAST_RELEASE_8_CAUSE = 8;

    private final Sv sv;
    private final MscBinding binding;
    private final int ourTeid;
    private final boolean release8;
    private final @Nullable Imsi imsi;

    /** What names a UE with no IMSI in a Cancel. */
    private final @Nullable Mei mei;

    private int mscTeid;

    /** The breaker that waits to hear how the Request came out. */
    private @Nullable MscHealth health;

    private long requested;
    private @Nullable Transaction request;
    private @Nullable CancelSrvcc reason;
    private @Nullable Transaction cancel;

    MscLeg(Call call, Msc msc, PsToCsRequest request) {
        super(call, call.sv.legChart);
        sv = call.sv;
        binding = new MscBinding(sv, this, msc.address(), msc.followAnnounced());
        ourTeid = sv.teids.allocate(this);
        release8 = msc.release() == 8;
        imsi = request.imsi;
        mei = imsi == null ? request.mei : null;
    }

    MscLeg(Call call, RecordReader in) {
        super(call, call.sv.legChart);
        sv = call.sv;
        restorePlace(in);
        binding = new MscBinding(sv, this, in);
        ourTeid = sv.teids.restore(in.integer(), this);
        mscTeid = in.integer();
        release8 = in.flag();
        imsi = ue.imsi();
        mei = in.value(Mei.class);
        reason = in.value(CancelSrvcc.class);
        request = in.optional(
                sent -> sv.node.restoreTransaction(sent, sv.retry, messageObserver(), this::requestAnswered));
        cancel = in.optional(
                sent -> sv.node.restoreTransaction(sent, sv.retry, messageObserver(), this::cancelAnswered));
    }

    void save(RecordWriter out) {
        binding.save(savePlace(out));
        out.number(ourTeid)
                .number(mscTeid)
                .flag(release8)
                .value(mei)
                .value(reason)
                .optional(request, Transaction::save)
                .optional(cancel, Transaction::save);
    }

    @Action
    void sendRequest(PsToCsRequest content) {
        MscHealth known = sv.known.healthOf(binding.endpoint());
        requested = context.loop().nanoTime();
        health = known.begin() ? known : null;
        request = sv.node.request(
                binding.endpoint(),
                content.message(release8, sv.address, ourTeid),
                sv.retry,
                messageObserver(),
                this::requestAnswered);
        request.onlyWhile(() -> reason == null && !hasEnded() && isBeforeDeadline());
    }

    private void requestAnswered(Result result) {
        settle();
        fire(
                result.accepted()
                        ? LegTrigger.ACCEPTED
                        : result.failure() == FailureReason.REJECTED ? LegTrigger.REJECTED : LegTrigger.NO_RESPONSE,
                explained(result));
    }

    @Action
    void keepResponse(Result accepted) {
        mscTeid = requireNonNull(accepted.get(Ies.TEID_C)).intValue();
        binding.follow(accepted.get(Ies.ADDRESS));
        binding.renew();
        forgetTrouble();
    }

    @Action
    void tellAccepted(Result accepted) {
        judgeMsc(accepted);
        tell(VoiceTrigger.MSC_ACCEPTED, accepted);
    }

    @Action
    void tellFailed(Result failure) {
        judgeMsc(failure);
        tell(VoiceTrigger.MSC_FAILED, failure);
    }

    private void judgeMsc(Result result) {
        if (health != null && requireNonNull(request).hasLeft()) {
            health.finish(result, context.loop().nanoTime() - requested);
            health = null;
        }
    }

    @Guard
    boolean mscHasLostIt() {
        return binding.predatesRestart();
    }

    @Action
    void noteTrouble(Result news) {
        note(news);
    }

    @Action
    void tellTroubled(Result news) {
        tell(VoiceTrigger.MSC_TROUBLED, news);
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
        requireNonNull(request).listenOnly();
        cancelAgain();
    }

    /** TS 29.280 5.2.6. */
    @Action
    void cancelAgain() {
        close(cancel);
        CancelSrvcc why = requireNonNull(reason);
        SrvccCause cause = why.s1apCause() != null
                ? SrvccCause.fromS1ap(why.s1apCause())
                : requireNonNullElse(why.srvccCause(), SrvccCause.CANCELLED_BY_SOURCE);
        Message.Builder notification = MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                .builder()
                .teid(mscTeid)
                .with(Ies.IMSI, imsi)
                .with(Ies.MEI, mei)
                .with(
                        Ies.SRVCC_CAUSE,
                        release8 && cause.value() > LAST_RELEASE_8_CAUSE ? SrvccCause.UNSPECIFIED : cause)
                .extensions(why.privateExtensions());
        cancel = sv.node.request(binding.endpoint(), notification, sv.retry, messageObserver(), this::cancelAnswered);
    }

    @Action
    void resumeCancel() {
        requireNonNull(cancel).resume();
    }

    private void cancelAnswered(Result answer) {
        settle();
        if (answer.accepted() || hasSti(answer)) {
            fire(LegTrigger.CANCEL_ACKNOWLEDGED, answer);
        } else {
            fire(
                    isNotFound(answer)
                            ? LegTrigger.CANCEL_NOT_FOUND
                            : answer.cause() != null ? LegTrigger.CANCEL_REFUSED : LegTrigger.CANCEL_UNANSWERED,
                    answer);
        }
    }

    @Action
    void muteCancel() {
        requireNonNull(cancel).listenOnly();
    }

    @Action
    void tellCancelled(Result answer) {
        if (hasSti(answer)) {
            call.hearOfTransfer();
        } else if (answer.failure() == FailureReason.TIMEOUT) {
            judgeMsc(answer);
        }
        tell(VoiceTrigger.MSC_CANCELLED, answer);
    }

    private void tell(VoiceTrigger trigger, Result result) {
        if (call.followerOf(this) != null) {
            call.tellVoice(trigger, result);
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

    /** It goes to the voice side while that waits for this leg. After that, only a UE that had its command can arrive. */
    void completeNotified(Request notification) {
        String trigger = notification.message().type().label();
        PsToCs voice = call.followerOf(this);
        if (voice == null && (!awaits(trigger) || call.ueHasMoved())) {
            notification.reply(Cause.CONTEXT_NOT_FOUND);
            return;
        }
        notification.peerTeid(mscTeid);
        Cause fault = faultIn(notification.message());
        if (fault != null) {
            notification.reply(fault);
        } else {
            requireNonNullElse(voice, this).offer(trigger, notification, Cause.REJECTED);
        }
    }

    /** What is wrong with the IMSI of a Complete Notification, or null (TS 29.280 5.2.4). */
    @Nullable
    Cause faultIn(Message notification) {
        Imsi named = notification.get(Ies.IMSI);
        if (imsi == null || imsi.equals(named)) {
            return null;
        }
        return (named == null ? Cause.CONDITIONAL_IE_MISSING : Cause.IE_INCORRECT).blaming(Ies.IMSI.type(), 0);
    }

    @Action
    void completeLate(Request notification) {
        BearerSplit bearers = call.bearers;
        Message message = notification.message();
        call.attempt.completeLate(new SrvccCompletedLate(
                ue,
                message.get(Ies.SRVCC_CAUSE),
                bearers.delete(),
                bearers.suspend(),
                bearers.voice(),
                message.extensions()));

        call.arrivedAt(peer());
        notification.reply(Cause.ACCEPTED);
    }

    boolean beganAt(Endpoint msc) {
        return binding.beganAt(msc);
    }

    int mscTeid() {
        return mscTeid;
    }

    @Override
    protected void reportAbort(Result why) {
        PsToCs voice = call.followerOf(this);
        if (voice != null) {
            voice.abort(why.reason());
        }
    }

    @Override
    protected void release() {
        sv.teids.free(ourTeid);
        if (health != null) {
            health.abandon();
        }
        close(request);
        close(cancel);
        binding.detach();
        super.release();
    }

    @Override
    public void settle() {
        binding.settle();
    }

    @Override
    public Endpoint peer() {
        return binding.endpoint();
    }
}
