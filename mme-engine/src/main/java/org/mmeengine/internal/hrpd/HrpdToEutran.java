package org.mmeengine.internal.hrpd;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CompleteHrpdToEutran;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdToEutranAnswer;
import org.mmeengine.api.HrpdToEutranCompleted;
import org.mmeengine.api.HrpdToEutranFailed;
import org.mmeengine.api.HrpdToEutranTransfer;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.chart.Guard;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** The data, guards and actions of {@code hrpd-to-eutran.scxml}. */
final class HrpdToEutran extends S101Procedure {
    private final Attempt attempt;
    private @Nullable CompleteHrpdToEutran arrival;

    HrpdToEutran(S101 s101, UeId ue, Endpoint accessNode) {
        super(s101, s101.toEutranChart, RecordKind.HRPD_TO_EUTRAN, ue, accessNode);
        attempt = new Attempt(context, ue, "hrpd-to-eutran", "normal")
                .at(accessNode, s101.node.peers().nameOf(accessNode));
    }

    HrpdToEutran(S101 s101, RecordReader in) {
        super(s101, s101.toEutranChart, in);
        attempt = Attempt.restore(context, ue, in);
        arrival = in.value(CompleteHrpdToEutran.class);
    }

    @Override
    void save(RecordWriter out) {
        super.save(out);
        attempt.save(out);
        out.value(arrival);
    }

    @Override
    public Attempt attempt() {
        return attempt;
    }

    @Guard
    boolean nodeHasLostIt() {
        return predatesRestart();
    }

    @Action
    void noteTrouble(Result news) {
        note(news);
    }

    @Action
    void tellHost(Request transfer) {
        Message message = transfer.message();
        emit(new HrpdToEutranTransfer(
                ue, message.require(Ies.S101_CONTAINER), message.get(Ies.TAI), message.extensions()));
        transfer.reply(Cause.ACCEPTED);
    }

    @Guard
    boolean isReady(HrpdToEutranAnswer answer) {
        return answer.handoverStatus() == HandoverStatus.SUCCESS;
    }

    @Guard
    boolean isFailure(HrpdToEutranAnswer answer) {
        return answer.handoverStatus() == HandoverStatus.FAILURE;
    }

    @Action
    void answer(HrpdToEutranAnswer answer) {
        tunnel(transfer(answer).with(Ies.HANDOVER_INDICATOR, isReady(answer) ? HandoverIndicator.READY : null));
    }

    /** The procedure ends now, so this transfer is not tied to it. */
    @Action
    void refuse(HrpdToEutranAnswer answer) {
        reportFailure(Result.failed(FailureReason.REJECTED));
        s101.node.requestWithRecovery(
                peer(),
                transfer(answer).with(Ies.HANDOVER_INDICATOR, HandoverIndicator.FAILURE),
                s101.once,
                messageObserver(),
                result -> reportTransfer(result, attempt));
    }

    private Message.Builder transfer(HrpdToEutranAnswer answer) {
        return message(MessageType.DIRECT_TRANSFER_REQUEST, answer.privateExtensions())
                .with(Ies.S101_CONTAINER, answer.container());
    }

    @Action
    void notifyArrival(CompleteHrpdToEutran command) {
        arrival = command;
        Message.Builder notification = message(MessageType.NOTIFICATION_REQUEST, command.privateExtensions());
        send(notification.with(Ies.HANDOVER_INDICATOR, HandoverIndicator.COMPLETE), result -> fire("notified", result));
    }

    @Action
    void notifyAgain() {
        notifyArrival(requireNonNull(arrival));
    }

    /** From then on, what the access node tunnels is for a UE on E-UTRAN. */
    boolean hasArrived() {
        return arrival != null;
    }

    @Action
    void reportCompleted(Result answer) {
        logIfRejected(answer);
        attempt.end(new HrpdToEutranCompleted(ue, answer.accepted(), answer.cause(), answer.extensions()));
    }

    @Action
    void reportFailure(Result why) {
        attempt.end(new HrpdToEutranFailed(ue, why.reason()));
    }

    @Override
    protected void reportAbort(Result why) {
        if (hasArrived()) {
            reportCompleted(why);
        } else {
            reportFailure(why);
        }
    }

    @Override
    protected void release() {
        s101.toEutran.remove(ue);
        super.release();
    }
}
