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
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** The data, guards and actions of {@code hrpd-session.scxml}. At rest it is kept small: a node holds millions. */
final class HrpdSession extends S101Procedure {
    private @Nullable Attempt handover;
    private @Nullable Attempt redirection;

    /** The HO Ready whose S103 tunnels the SGW was asked for. */
    private @Nullable Message forwarded;

    HrpdSession(S101 s101, UeId ue, Endpoint accessNode) {
        super(s101, s101.sessionChart, ue, accessNode);
    }

    @Action
    void followUe(HrpdUplink uplink) {
        moveTo(s101.sectors.accessNodeOf(uplink.sectorId()));
    }

    @Guard
    boolean staysWithItsNode(HrpdUplink uplink) {
        return s101.sectors.accessNodeOf(uplink.sectorId()).equals(peer());
    }

    @Action
    void tunnelUplink(HrpdUplink uplink) {
        send(transfer(uplink), this::reportTransfer);
    }

    /** If only the Response is lost, HO Ready still comes; so silence does not end the handover, but a rejection does. */
    @Action
    @SuppressWarnings("ReferenceEquality")
    void requestHandover(HrpdUplink uplink) {
        Attempt attempt = begin("hrpd-handover");
        handover = attempt;
        send(
                transfer(uplink)
                        .with(Ies.HANDOVER_INDICATOR, HandoverIndicator.REQUIRED)
                        .withAll(Ies.PDN_TUNNEL, uplink.pdns()),
                result -> {
                    reportTransfer(result);
                    if (result.failure() == FailureReason.REJECTED && handover == attempt) {
                        fire("handover-rejected", result);
                    }
                });
    }

    private Attempt begin(String procedure) {
        return new Attempt(context, procedure, ue.mei() != null ? "emergency" : "normal").at(peer());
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
        passDown(transfer.message(), failure ? HandoverStatus.FAILURE : null);
    }

    private void passDown(Message transfer, @Nullable HandoverStatus status) {
        emit(new HrpdDownlink(ue, transfer.require(Ies.S101_CONTAINER), status, transfer.extensions()));
    }

    @Guard
    boolean offersForwarding(Request ready) {
        return ready.message().has(Ies.HSGW_ADDRESS);
    }

    @Action
    void requestForwarding(Request ready) {
        ready.reply(Cause.ACCEPTED);
        forwarded = ready.message();
        emit(new HrpdForwardingRequested(ue, forwarded.require(Ies.HSGW_ADDRESS), forwarded.all(Ies.S103_TUNNEL)));
    }

    @Action
    void commandHandover(Request ready) {
        ready.reply(Cause.ACCEPTED);
        command(ready.message());
    }

    @Action
    void commandHeldHandover() {
        command(requireNonNull(forwarded));
    }

    private void command(Message ready) {
        passDown(ready, HandoverStatus.SUCCESS);
        requireNonNull(handover).reach("prepared", "");
    }

    @Action
    void forgetForwarding() {
        forwarded = null;
    }

    @Guard
    boolean forwards() {
        return forwarded != null;
    }

    @Action
    void acceptNotification(Request notification) {
        passOn(notification.message().extensions());
        notification.reply(Cause.NOTIFICATION_ACCEPTED);
    }

    @Action
    void complete(Request notification) {
        requireNonNull(handover)
                .end(new HrpdHandoverCompleted(ue, notification.message().extensions()), "completed", "");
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
        requireNonNull(handover).fail(new HrpdHandoverFailed(ue, why.reason(), why.cause(), forwards()), why);
        handover = null;
        forwarded = null;
    }

    /** No IE names the new MME: the access node takes the datagram's source (TS 23.402 9.7). */
    @Action
    void redirect(RedirectHrpd command) {
        moveTo(command.accessNode());
        redirection = begin("hrpd-redirection");
        send(
                message(MessageType.NOTIFICATION_REQUEST, command.privateExtensions())
                        .with(Ies.HANDOVER_INDICATOR, HandoverIndicator.REDIRECTION),
                result -> fire(result.accepted() ? "redirected" : "redirection-failed", result));
    }

    @Action
    void reportRedirected(Result answer) {
        requireNonNull(redirection).end(new HrpdRedirected(ue, answer.extensions()), "completed", "");
        redirection = null;
    }

    @Action
    void reportRedirectionFailed(Result why) {
        logIfRejected(why);
        requireNonNull(redirection)
                .fail(new HrpdRedirectionFailed(ue, why.reason(), why.cause(), why.extensions()), why);
    }

    @Action
    void reportEnd(Result why) {
        emit(new HrpdSessionEnded(ue, why.reason()));
    }

    @Override
    protected void cutShort(Result why) {
        if (redirection != null) {
            reportRedirectionFailed(why);
        } else if (handover != null && handover.outcome() instanceof HrpdHandoverCompleted) {
            releaseUe();
        } else {
            if (handover != null) {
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
