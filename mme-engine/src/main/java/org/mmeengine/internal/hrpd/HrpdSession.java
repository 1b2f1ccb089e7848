package org.mmeengine.internal.hrpd;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdForwardingRequested;
import org.mmeengine.api.HrpdHandoverCompleted;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdRedirected;
import org.mmeengine.api.HrpdRedirectionFailed;
import org.mmeengine.api.HrpdReleaseDue;
import org.mmeengine.api.HrpdSessionEnded;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.RedirectHrpd;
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

/** The data, guards and actions of {@code hrpd-session.scxml}. At rest it is kept small: a node holds millions. */
final class HrpdSession extends S101Procedure {
    private static final Result SUPERSEDED = Result.failed(FailureReason.SUPERSEDED);

    /** The handover or redirection, from its start until the session is at rest again. */
    private @Nullable Attempt attempt;

    /** The HO Ready that waits for the SGW. */
    private @Nullable Message held;

    /** Whether the SGW was asked for S103 tunnels. */
    private boolean forwarding;

    HrpdSession(S101 s101, UeId ue, Endpoint accessNode) {
        super(s101, s101.sessionChart, RecordKind.SESSION, ue, accessNode);
    }

    HrpdSession(S101 s101, RecordReader in) {
        super(s101, s101.sessionChart, in);
        attempt = in.optional(part -> Attempt.restore(context, ue, part));
        forwarding = in.flag();
    }

    @Override
    void save(RecordWriter out) {
        super.save(out);
        out.optional(attempt, Attempt::save).flag(forwarding);
    }

    @Override
    public @Nullable Attempt attempt() {
        return attempt;
    }

    @Guard
    boolean nodeHasLostIt() {
        return predatesRestart();
    }

    @Guard
    boolean nodeRestarted(Result why) {
        return why.reason() == FailureReason.PEER_RESTARTED;
    }

    @Action
    void noteTrouble(Result news) {
        note(news);
    }

    @Action
    void followUe(HrpdUplink uplink) {
        moveTo(s101.accessNodes.of(uplink.sectorId(), peer()));
    }

    @Guard
    boolean staysWithItsNode(HrpdUplink uplink) {
        return s101.accessNodes.of(uplink.sectorId(), peer()).equals(peer());
    }

    @Action
    void tunnelUplink(HrpdUplink uplink) {
        tunnel(transfer(uplink));
    }

    /** If only the Response is lost, HO Ready still comes; so silence does not end the handover, but a rejection does. */
    @Action
    void requestHandover(HrpdUplink uplink) {
        Attempt handover = begin("hrpd-handover");
        send(
                        transfer(uplink)
                                .with(Ies.HANDOVER_INDICATOR, HandoverIndicator.REQUIRED)
                                .withAll(Ies.PDN_TUNNEL, uplink.pdns()),
                        result -> {
                            reportTransfer(result, handover);
                            if (result.failure() == FailureReason.REJECTED && handover.equals(attempt)) {
                                fire("handover-rejected", result);
                            }
                        })
                .onlyWhile(() -> !handover.hasOutcome());
    }

    private Attempt begin(String procedure) {
        forgetTrouble();
        attempt = new Attempt(context, ue, procedure, ue.mei() != null ? "emergency" : "normal")
                .at(peer(), s101.node.peers().nameOf(peer()));
        return attempt;
    }

    private Message.Builder transfer(HrpdUplink uplink) {
        return message(MessageType.DIRECT_TRANSFER_REQUEST, uplink.privateExtensions())
                .with(Ies.SECTOR_ID, uplink.sectorId())
                .with(Ies.S101_CONTAINER, uplink.container())
                .with(Ies.ROUND_TRIP_DELAY, uplink.roundTripDelay())
                .with(Ies.UNAUTHENTICATED_IMSI, uplink.unauthenticatedImsi());
    }

    @Action
    void tunnelDownlink(Request transfer) {
        boolean failure = HandoverIndicator.FAILURE.equals(transfer.message().get(Ies.HANDOVER_INDICATOR));
        transfer.reply(Cause.ACCEPTED);
        emit(downlink(transfer.message(), failure ? HandoverStatus.FAILURE : null));
    }

    private HrpdDownlink downlink(Message transfer, @Nullable HandoverStatus status) {
        return new HrpdDownlink(ue, transfer.require(Ies.S101_CONTAINER), status, transfer.extensions());
    }

    @Guard
    boolean offersForwarding(Request ready) {
        return !ready.message().all(Ies.S103_TUNNEL).isEmpty();
    }

    @Action
    void requestForwarding(Request ready) {
        ready.reply(Cause.ACCEPTED);
        held = ready.message();
        forwarding = true;
        emit(new HrpdForwardingRequested(ue, held.require(Ies.HSGW_ADDRESS), held.all(Ies.S103_TUNNEL)));
    }

    @Action
    void commandHandover(Request ready) {
        ready.reply(Cause.ACCEPTED);
        command(ready.message());
    }

    @Action
    void commandHeldHandover() {
        command(requireNonNull(held));
        held = null;
    }

    private void command(Message ready) {
        emitHandoverCommand(downlink(ready, HandoverStatus.SUCCESS), "handover-timeout");
    }

    @Action
    void forgetForwarding() {
        forwarding = false;
    }

    @Guard
    boolean forwards() {
        return forwarding;
    }

    @Action
    void acceptNotification(Request notification) {
        passOn(notification.message().extensions());
        notification.reply(Cause.NOTIFICATION_ACCEPTED);
    }

    @Action
    void complete(Request notification) {
        requireNonNull(attempt)
                .end(new HrpdHandoverCompleted(ue, notification.message().extensions()));
        notification.reply(Cause.NOTIFICATION_ACCEPTED);
    }

    @Action
    void releaseUe() {
        emit(new HrpdReleaseDue(ue));
    }

    @Action
    void failAsRefused() {
        failHandover(Result.failed(FailureReason.REJECTED));
    }

    @Action
    void failHandover(Result why) {
        requireNonNull(attempt).end(new HrpdHandoverFailed(ue, why.reason(), why.cause(), forwarding));
        attempt = null;
        held = null;
        forwarding = false;
    }

    @Action
    void cancelHandover() {
        failHandover(Result.failed(FailureReason.CANCELLED));
    }

    @Action
    void supersedeHandover() {
        failHandover(SUPERSEDED);
    }

    @Action
    void supersedeRedirection() {
        reportRedirectionFailed(SUPERSEDED);
    }

    /** No IE names the new MME: the access node takes the datagram's source (TS 23.402 9.7). */
    @Action
    void redirect(RedirectHrpd command) {
        moveTo(command.accessNode());
        Attempt redirection = begin("hrpd-redirection");
        send(
                        message(MessageType.NOTIFICATION_REQUEST, command.privateExtensions())
                                .with(Ies.HANDOVER_INDICATOR, HandoverIndicator.REDIRECTION),
                        result -> {
                            if (redirection.equals(attempt)) {
                                fire(result.accepted() ? "redirected" : "redirection-failed", explained(result));
                            }
                        })
                .onlyWhile(() -> !redirection.hasOutcome());
    }

    @Action
    void reportRedirected(Result answer) {
        requireNonNull(attempt).end(new HrpdRedirected(ue, answer.extensions()));
        attempt = null;
    }

    @Action
    void reportRedirectionFailed(Result why) {
        logIfRejected(why);
        requireNonNull(attempt).end(new HrpdRedirectionFailed(ue, why.reason(), why.cause(), why.extensions()));
        attempt = null;
    }

    @Action
    void reportEnd(Result why) {
        emit(new HrpdSessionEnded(ue, why.reason()));
    }

    @Override
    protected void reportAbort(Result why) {
        if (attempt != null && attempt.isOf("hrpd-redirection")) {
            reportRedirectionFailed(why);
        } else if (attempt != null && attempt.hasOutcome()) {
            releaseUe();
        } else {
            if (attempt != null) {
                failHandover(why);
            }
            reportEnd(why);
        }
    }

    @Override
    protected void release() {
        s101.sessions.remove(ue);
        super.release();
    }
}
