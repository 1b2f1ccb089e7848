package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.AcknowledgeSrvcc;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Msc;
import org.mmeengine.api.SrvccCancelled;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.chart.Guard;
import org.mmeengine.internal.chart.Triggers;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.selection.MscHealth;
import org.mmeengine.internal.srvcc.MscLeg.LegTrigger;
import org.mmeengine.internal.srvcc.PsRelocation.PsTrigger;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.SrvccCause;

/** The data, guards and actions of {@code srvcc-ps-to-cs.scxml}. */
final class PsToCs extends CallPart {
    @Triggers
    enum VoiceTrigger {
        MSCS_FOUND,
        NO_MSC,
        DNS_ASKED,
        MSC_ACCEPTED,
        MSC_FAILED,
        MSC_TROUBLED,
        MSC_CANCELLED,
        PS_SETTLED,
        SUPERSEDED
    }

    private static final String ACKNOWLEDGE = Names.of(AcknowledgeSrvcc.class);
    private static final int MAX_HELD = 8;
    private static final CancelSrvcc USUAL_CANCEL = CancelSrvcc.builder().build();

    /** SRVCC causes that any MSC would give alike: they are about the radio target, the UE or IMS. */
    private static final Set<Integer> SAME_EVERYWHERE = Set.of(2, 4, 6, 7, 8, 9, 10);

    // What the preparation needs. None of it is stored, as a preparation does not outlive a restart.
    private @Nullable PsToCsRequest request;
    private List<Msc> untried = List.of();
    private @Nullable Message response;
    private @Nullable Bytes psContainer;
    private boolean psPending;

    private @Nullable Msisdn mscNumber;

    private boolean commanded;

    /** The Complete Notifications that wait for the AMF: more than one if the MSC repeats under new numbers. */
    private List<Request> held = List.of();

    PsToCs(Call call) {
        super(call, call.sv.psToCsChart);
    }

    PsToCs(Call call, RecordReader in) {
        this(call);
        restorePlace(in);
        commanded = in.flag();
        held = awaits(ACKNOWLEDGE) ? in.list(call.sv.node::restoreRequest) : List.of();
    }

    void save(RecordWriter out) {
        savePlace(out).flag(commanded);
        if (awaits(ACKNOWLEDGE)) {
            out.list(held, Request::save);
        }
    }

    @Action
    void startPsRelocation(PsToCsRequest request) {
        psPending = request.command.psHandover();
        if (psPending) {
            call.startRelocation();
        }
    }

    @Action
    void findMscs(PsToCsRequest request) {
        this.request = request;
        boolean waits = call.sv.mscs.find(ue, request.target(), choice -> {
            if (choice.dns() != null) {
                context.observers().dnsSelected(choice.dns().result());
            }
            List<Msc> found = choice.ranked();
            untried = new ArrayList<>(found);
            untried.removeIf(msc -> !request.suits(msc));
            if (untried.isEmpty()) {
                fire(
                        VoiceTrigger.NO_MSC,
                        Result.failed(found.isEmpty() ? FailureReason.NO_MSC : FailureReason.UNSUPPORTED_BY_MSC));
            } else if (isBeforeDeadline()) {
                fire(VoiceTrigger.MSCS_FOUND, null);
            }
        });
        if (waits) {
            fire(VoiceTrigger.DNS_ASKED, null);
        }
    }

    /** With none healthy, the best of the others is tried: a breaker must not be what drops the call. */
    @Action
    void tryNextMsc() {
        Msc msc = requireNonNullElse(call.sv.mscs.firstHealthy(untried), untried.get(0));
        untried.removeIf(other -> other.address().equals(msc.address()));
        mscNumber = call.isFrom5g() ? msc.number() : null;
        call.startLeg(msc, requireNonNull(request));
    }

    @Guard
    boolean anotherMscMayAccept(Result failure) {
        SrvccCause srvccCause = failure.get(Ies.SRVCC_CAUSE);
        boolean local = failure.cause() == null
                || SrvccCause.UNKNOWN_TARGET.equals(srvccCause)
                || (MscHealth.OWN_TROUBLE.contains(failure.cause())
                        && (srvccCause == null || !SAME_EVERYWHERE.contains(srvccCause.value())));
        return local && isBeforeDeadline() && call.sv.mscs.firstHealthy(untried) != null;
    }

    @Action
    void countFallback(Result failure) {
        call.attempt.fellBack(failure);
        passOn(failure.extensions());
    }

    @Action
    void giveUpMsc(Result timeout) {
        call.tellMsc(LegTrigger.NO_RESPONSE, timeout);
    }

    @Action
    void keepResponse(Result accepted) {
        response = accepted.message();
    }

    @Guard
    boolean psIsPending() {
        return psPending;
    }

    /** The payload is the SGSN's container, or null if only the voice moves. */
    @Action
    void keepPsAnswer(@Nullable Bytes container) {
        psPending = false;
        psContainer = container;
    }

    @Guard
    boolean psHasMoved() {
        PsRelocation relocation = call.relocation();
        return relocation != null && relocation.state().equals("awaiting-voice");
    }

    @Action
    void giveUpPs() {
        call.tellPs(PsTrigger.VOICE_ENDED);
    }

    @Action
    void noteTrouble(Result news) {
        note(news);
    }

    @Action
    void commandHandover() {
        Message accepted = requireNonNull(response);
        emitHandoverCommand(
                new SrvccPrepared(
                        ue,
                        accepted.require(Ies.TARGET_CONTAINER),
                        psContainer,
                        requireNonNull(request).nasCountLsb(),
                        accepted.extensions(),
                        mscNumber),
                "prepare-timeout");
        commanded = true;
        request = null;

        call.tellMsc(LegTrigger.HANDOVER_COMMANDED, null);
        call.tellPs(PsTrigger.HANDOVER_COMMANDED);
    }

    @Action
    void forgetCommand() {
        commanded = false;
    }

    @Action
    void complete(Request notification) {
        reportCompleted(notification, false);
        acknowledge(notification);
    }

    /** After a failure in IMS the AMF is not told of a completion, and so acknowledges none. */
    @Guard
    boolean amfAcknowledges(Request notification) {
        return call.isFrom5g() && !notification.message().has(Ies.SRVCC_CAUSE);
    }

    @Action
    void completeAndHold(Request notification) {
        reportCompleted(notification, false);
        hold(notification);
    }

    @Action
    void hold(Request notification) {
        if (held.size() == MAX_HELD) {
            notification.reply(Cause.ACCEPTED);
        } else {
            notification.hold();
            held = Stream.concat(held.stream(), Stream.of(notification)).toList();
        }
    }

    @Action
    void acknowledgeHeld() {
        held.forEach(this::acknowledge);
    }

    private void acknowledge(Request notification) {
        call.tellMsc(LegTrigger.FINISH, null);
        notification.reply(Cause.ACCEPTED);
    }

    @Action
    void completeDespiteCancel(Request notification) {
        reportCompleted(notification, true);
        acknowledge(notification);
    }

    /** Bearers go even when IMS has refused the call: the UE has moved (TS 23.216 8.1.1a.2). */
    private void reportCompleted(Request notification, boolean cancelOvertaken) {
        BearerSplit bearers = call.bearers;
        SrvccCause postFailure = notification.message().get(Ies.SRVCC_CAUSE);
        call.attempt.end(new SrvccCompleted(
                ue,
                postFailure,
                bearers.delete(),
                bearers.suspend(),
                bearers.voice(),
                cancelOvertaken,
                notification.message().extensions()));
        call.arrivedAt(requireNonNull(peer()));
        call.tellPs(PsTrigger.VOICE_COMPLETED);
    }

    /** The payload is a {@link CancelSrvcc}, or that of {@code release-ue}. */
    @Action
    void cancelMsc(Object why) {
        call.tellMsc(LegTrigger.CANCEL, why instanceof CancelSrvcc cancel ? cancel : USUAL_CANCEL);
        call.tellPs(PsTrigger.VOICE_ENDED);
    }

    @Action
    void cancelAsFailed() {
        call.tellMsc(LegTrigger.CANCEL, MscLeg.AFTER_FAILURE);
    }

    @Guard
    boolean mscRefused(Result answer) {
        return answer.failure() == FailureReason.REJECTED && !MscLeg.isNotFound(answer) && !call.transferWasStarted();
    }

    @Action
    void reportCancelledUnsent() {
        call.attempt.end(new SrvccCancelled(ue, false, List.of()));
    }

    @Action
    void reportCancelled(Result answer) {
        boolean sti = call.transferWasStarted();
        boolean known = sti || answer.accepted() || MscLeg.isNotFound(answer);
        if (sti) {
            call.markUeNotified();
        } else if (!known && call.sv.settings.notifyUnacknowledged()) {
            call.notifyUe();
        }
        call.attempt.end(new SrvccCancelled(ue, known ? sti : null, answer.extensions()));
    }

    @Action
    void reportFailure(Result failure) {
        SrvccCause srvccCause = failure.get(Ies.SRVCC_CAUSE);
        SrvccCause fallback =
                failure.reason() == FailureReason.NO_MSC ? SrvccCause.UNKNOWN_TARGET : SrvccCause.FAILURE_WITH_TARGET;
        call.attempt.end(new SrvccFailed(
                ue,
                failure.reason(),
                failure.cause(),
                srvccCause,
                requireNonNullElse(srvccCause, fallback).toS1ap(),
                commanded,
                failure.extensions()));
        if (call.transferWasStarted()) {
            call.notifyUe();
        }
    }

    @Action
    void stopWaiting() {
        call.tellMsc(LegTrigger.GIVEN_UP, null);
    }

    @Override
    protected void reportAbort(Result why) {
        reportFailure(why);
        if (!held.isEmpty()) {
            acknowledgeHeld();
        } else if (commanded) {
            stopWaiting();
        } else {
            cancelAsFailed();
        }
    }

    @Override
    protected void release() {
        call.tellPs(PsTrigger.VOICE_ENDED);
        super.release();
    }

    @Override
    public void settle() {
        MscLeg leg = call.followed();
        if (leg != null && !leg.hasEnded()) {
            leg.settle();
        }
    }

    @Override
    public @Nullable Endpoint peer() {
        MscLeg leg = call.followed();
        return leg == null ? null : leg.peer();
    }
}
