package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Msc;
import org.mmeengine.api.SrvccCancelled;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SrvccLocationReportDue;
import org.mmeengine.api.SrvccNotificationDue;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.chart.Guard;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/** The data, guards and actions of {@code srvcc-ps-to-cs.scxml}. */
final class PsToCs extends Procedure {
    private static final CancelSrvcc USUAL_CANCEL = CancelSrvcc.builder().build();

    /** SRVCC causes that any MSC would give alike: they are about the radio target, the UE or IMS. */
    private static final Set<Integer> SAME_EVERYWHERE = Set.of(2, 4, 6, 7, 8, 9, 10);

    final PsToCsRequest request;
    private final Sv sv;
    private final Attempt attempt;
    private List<Msc> untried = List.of();
    private @Nullable MscLeg leg;
    private @Nullable PsRelocation relocation;
    private @Nullable Message response;
    private @Nullable SrvccPrepared prepared;

    /** Some MSC has said that it began the session transfer. */
    private boolean transferStarted;

    private boolean ueNotified;

    PsToCs(Sv sv, UeId ue, PsToCsRequest request) {
        super(sv.context, sv.psToCsChart, ue);
        this.sv = sv;
        this.request = request;
        attempt = new Attempt(context, "ps-to-cs", request.variant());
    }

    @Action
    void startPsRelocation() {
        if (request.command.psHandover()) {
            relocation = new PsRelocation(sv, this);
            sv.relocations.put(ue, relocation);
            relocation.start(null);
        }
    }

    @Action
    void findMscs() {
        sv.mscs.find(ue, request.command.target(), found -> {
            untried = new ArrayList<>(found);
            untried.removeIf(msc -> !request.suits(msc));
            if (untried.isEmpty()) {
                fire(
                        "no-msc",
                        Result.failed(found.isEmpty() ? FailureReason.NO_MSC : FailureReason.UNSUPPORTED_BY_MSC));
            } else {
                fire("mscs-found", null);
            }
        });
    }

    /** With none healthy, the best of the others is tried: a breaker must not be what drops the call. */
    @Action
    void tryNextMsc() {
        Msc msc = requireNonNullElse(sv.mscs.firstHealthy(untried), untried.get(0));
        untried.removeIf(other -> other.address().equals(msc.address()));
        attempt.at(msc.address());
        List<MscLeg> earlier = sv.cancelling.get(ue);
        if (earlier != null) {
            earlier.forEach(old -> old.supersede(this, msc));
        }
        leg = new MscLeg(sv, this, msc);
        leg.start(null);
    }

    @Guard
    boolean anotherMscMayMend(Result failure) {
        SrvccCause srvccCause = failure.get(Ies.SRVCC_CAUSE);
        boolean mendable = failure.cause() == null
                || SrvccCause.UNKNOWN_TARGET.equals(srvccCause)
                || (MscHealth.OWN_TROUBLE.contains(failure.cause())
                        && (srvccCause == null || !SAME_EVERYWHERE.contains(srvccCause.value())));
        return mendable && sv.mscs.firstHealthy(untried) != null;
    }

    @Action
    void countFallback(Result failure) {
        attempt.reach("fallback", Attempt.detail(failure));
        passOn(failure.extensions());
    }

    @Action
    void giveUpMsc(Result timeout) {
        requireNonNull(leg).fire("no-response", timeout);
    }

    @Action
    void keepResponse(Result accepted) {
        response = accepted.message();
    }

    @Guard
    boolean psIsPending() {
        return relocation != null && !relocation.hasEnded() && relocation.container() == null;
    }

    @Action
    void giveUpPs() {
        tellPs("voice-ended");
    }

    @Action
    void commandHandover() {
        Message accepted = requireNonNull(response);
        Bytes psContainer = relocation == null ? null : relocation.container();
        prepared = new SrvccPrepared(
                ue, accepted.require(Ies.TARGET_CONTAINER), psContainer, request.nasCountLsb(), accepted.extensions());
        emit(prepared);
        attempt.reach("prepared", "");
        tellPs("handover-commanded");
    }

    @Action
    void complete(Request notification) {
        reportCompleted(notification, false);
    }

    @Action
    void completeDespiteCancel(Request notification) {
        reportCompleted(notification, true);
    }

    /** Bearers go even when IMS has refused the call: the UE has moved (TS 23.216 8.1.1a.2). */
    private void reportCompleted(Request notification, boolean cancelOvertaken) {
        BearerSplit bearers = new BearerSplit(request.command);
        SrvccCause postFailure = notification.message().get(Ies.SRVCC_CAUSE);
        attempt.end(
                new SrvccCompleted(
                        ue,
                        postFailure,
                        bearers.delete(),
                        bearers.suspend(),
                        bearers.voice(),
                        cancelOvertaken,
                        notification.message().extensions()),
                "completed",
                postFailure == null ? "" : "post-failure " + postFailure);
        if (request.command.emergency() && sv.settings.locationReport()) {
            emit(new SrvccLocationReportDue(ue, requireNonNull(peer())));
        }
        tellPs("voice-completed");
        requireNonNull(leg).fire("finish", null);
        notification.reply(Cause.ACCEPTED);
    }

    /** The payload is a {@link CancelSrvcc}, or that of {@code release-ue}. */
    @Action
    void cancelMsc(Object why) {
        requireNonNull(leg).fire("cancel", why instanceof CancelSrvcc cancel ? cancel : USUAL_CANCEL);
        tellPs("voice-ended");
    }

    @Guard
    boolean mscRefused(Result answer) {
        return answer.failure() == FailureReason.REJECTED && !MscLeg.isNotFound(answer) && !transferStarted;
    }

    @Action
    void reportCancelledUnsent() {
        attempt.end(new SrvccCancelled(ue, false, List.of()), "cancelled", "no-sti");
    }

    @Action
    void reportCancelled(Result answer) {
        boolean known = transferStarted || answer.accepted() || MscLeg.isNotFound(answer);
        if (!known && sv.settings.notifyUnacknowledged()) {
            notifyUe();
        }
        ueNotified |= transferStarted;
        attempt.end(
                new SrvccCancelled(ue, known ? transferStarted : null, answer.extensions()),
                "cancelled",
                !known ? "unacknowledged" : transferStarted ? "sti" : "no-sti");
    }

    @Action
    void reportFailure(Result failure) {
        SrvccCause srvccCause = failure.get(Ies.SRVCC_CAUSE);
        SrvccCause fallback =
                failure.reason() == FailureReason.NO_MSC ? SrvccCause.UNKNOWN_TARGET : SrvccCause.FAILURE_WITH_TARGET;
        attempt.fail(
                new SrvccFailed(
                        ue,
                        failure.reason(),
                        failure.cause(),
                        srvccCause,
                        requireNonNullElse(srvccCause, fallback).toS1ap(),
                        prepared != null,
                        failure.extensions()),
                failure);
        if (transferStarted) {
            notifyUe();
        }
        if (prepared != null) {
            requireNonNull(leg).fire("finish", null);
        }
    }

    /** Whether this is the leg that the handover now waits for. */
    @SuppressWarnings("ReferenceEquality")
    boolean follows(MscLeg candidate) {
        return leg == candidate && !hasEnded();
    }

    /** An MSC's Cancel Acknowledge has STI. Unless the UE has moved it must be told, even after the outcome. */
    void transferWasStarted() {
        transferStarted = true;
        if (attempt.outcome() != null && !(attempt.outcome() instanceof SrvccCompleted)) {
            notifyUe();
        }
    }

    private void notifyUe() {
        if (!ueNotified) {
            ueNotified = true;
            emit(new SrvccNotificationDue(ue));
        }
    }

    private void tellPs(String trigger) {
        if (relocation != null) {
            relocation.fire(trigger, null);
        }
    }

    @Override
    protected void cutShort(Result why) {
        reportFailure(why);
        if (leg != null && prepared == null) {
            leg.fire("cancel", MscLeg.AFTER_FAILURE);
        }
    }

    @Override
    protected void release() {
        sv.psToCs.remove(ue);
        tellPs("voice-ended");
    }

    @Override
    public void settle() {
        if (leg != null) {
            leg.settle();
        }
    }

    @Override
    public @Nullable Endpoint peer() {
        return leg == null ? null : leg.peer();
    }
}
