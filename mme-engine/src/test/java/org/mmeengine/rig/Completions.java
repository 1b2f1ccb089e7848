package org.mmeengine.rig;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.mmeengine.api.CancelHrpdHandover;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HandoverCommandWithdrawn;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdHandoverCompleted;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdReleaseDue;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.UeId;

/**
 * A peer's valid completion that arrives within the timeout, or on Sv within the late window, is acknowledged with
 * success, and the host is told once. No bearer goes without one. The timers are taken to have their defaults or more.
 */
final class Completions {
    private static final long TIMEOUT = Duration.ofSeconds(10).toNanos();
    private static final long LATE_WINDOW = Duration.ofSeconds(30).toNanos();
    private static final long NEVER = Long.MIN_VALUE;

    private final BiConsumer<Boolean, String> check;
    private final Map<UeId, Subscriber> subscribers = new HashMap<>();
    private final Map<Long, Call> byTeid = new HashMap<>();
    private final Map<Integer, Subscriber> byCancel = new HashMap<>();

    /** The cause that each valid completion must get, by its sender and sequence number. */
    private final Map<List<Object>, Integer> causesDue = new HashMap<>();

    /** One PS to CS Request. */
    private static final class Call {
        final Subscriber ue;
        final Endpoint msc;
        final long teid;
        long inTimeUntil = NEVER;
        long heardUntil = NEVER;
        boolean commanded;
        int sequence;

        Call(Subscriber ue, Endpoint msc, long teid) {
            this.ue = ue;
            this.msc = msc;
            this.teid = teid;
        }
    }

    private static final class Subscriber {
        final UeId id;
        final Deque<Call> calls = new ArrayDeque<>();

        /** A repeat gets the answer that the first copy got, whatever has happened since. */
        final Deque<Message> completions = new ArrayDeque<>();

        Call commanded;
        int mscCompletions;
        int owedInTime;
        int owed;
        Endpoint accessNode;
        long hrpdUntil = NEVER;
        boolean hrpdOwed;
        int accessNodeCompletions;

        Subscriber(UeId id) {
            this.id = id;
        }

        boolean isNew(Message completion) {
            boolean fresh = !completions.contains(completion);
            completions.addFirst(completion);
            if (completions.size() > 16) {
                completions.removeLast();
            }
            return fresh;
        }
    }

    Completions(BiConsumer<Boolean, String> check) {
        this.check = check;
    }

    private Subscriber subscriber(UeId ue) {
        return subscribers.computeIfAbsent(ue, Subscriber::new);
    }

    private Subscriber subscriber(Message message) {
        boolean sv = message.type().isSv();
        Imsi imsi = message.get(sv ? Ies.IMSI : Ies.SESSION_ID);
        return subscriber(imsi != null ? UeId.of(imsi) : UeId.of(message.require(sv ? Ies.MEI : Ies.SESSION_ID2)));
    }

    /** The host may end a handover. The completion of an SRVCC is still heard then, as the UE may have left. */
    void given(UeId id, Command command) {
        Subscriber ue = subscriber(id);
        if (ue.commanded != null && (command instanceof CancelSrvcc || command instanceof ReleaseUe)) {
            ue.commanded.inTimeUntil = NEVER;
        }
        if (command instanceof ReleaseUe
                || command instanceof CancelHrpdHandover
                || command instanceof RedirectHrpd
                || (command instanceof HrpdUplink uplink && uplink.handoverRequired())) {
            ue.hrpdUntil = NEVER;
        }
    }

    /** After trouble with the store, the events of several completions may come together. */
    void told(UeEvent event, boolean mayBeLate, long now) {
        Subscriber ue = subscriber(event.ue());
        if (event instanceof SrvccPrepared) {
            ue.commanded = ue.calls.getLast();
            ue.commanded.commanded = true;
            ue.commanded.inTimeUntil = now + TIMEOUT;
            ue.commanded.heardUntil = now + LATE_WINDOW;
        } else if (event instanceof HandoverCommandWithdrawn && !ue.calls.isEmpty()) {
            ue.commanded = ue.calls.getLast();
            ue.commanded.commanded = true;
        } else if (event instanceof SrvccFailed failed && failed.afterCommand()) {
            boolean aborted =
                    Set.of(FailureReason.CLOSED, FailureReason.INTERNAL_ERROR).contains(failed.reason());
            ue.commanded.heardUntil = aborted ? NEVER : now + LATE_WINDOW;
        } else if (event.type().startsWith("srvcc-completed")) {
            check.accept(ue.mscCompletions-- > 0, "bearers were released twice, or without the MSC's completion");
            ue.owed = Math.max(0, ue.owed - 1);
            if (event instanceof SrvccCompleted) {
                ue.owedInTime = 0;
                ue.mscCompletions = 0;
            }
        } else if (event instanceof HrpdDownlink downlink && downlink.handoverStatus() == HandoverStatus.SUCCESS) {
            ue.hrpdUntil = now + TIMEOUT;
        } else if (event instanceof HrpdHandoverCompleted) {
            ue.hrpdOwed = false;
            ue.hrpdUntil = NEVER;
        } else if (event instanceof HrpdHandoverFailed failed
                && !Set.of(FailureReason.TIMEOUT, FailureReason.PATH_DOWN, FailureReason.PEER_RESTARTED)
                        .contains(failed.reason())) {
            ue.hrpdUntil = NEVER;
        } else if (event instanceof HrpdReleaseDue) {
            check.accept(
                    ue.accessNodeCompletions > 0, "a UE was released twice, or without the access node's completion");
            ue.accessNodeCompletions = mayBeLate ? ue.accessNodeCompletions - 1 : 0;
        }
    }

    /** While the store is in trouble, the engine may have made a Handover Command that the host has not had yet. */
    void received(Endpoint from, Message message, long arrival, boolean storeInTrouble) {
        HandoverIndicator indicator = message.get(Ies.HANDOVER_INDICATOR);
        if (message.type() == MessageType.PS_TO_CS_COMPLETE_NOTIFICATION) {
            Call call = byTeid.get(Integer.toUnsignedLong(message.teid()));
            if (call != null && call.ue.isNew(message)) {
                call.commanded |= storeInTrouble;
                completedAtMsc(call, from, message, arrival);
            }
        } else if (message.type() == MessageType.PS_TO_CS_CANCEL_ACKNOWLEDGE) {
            Subscriber ue = byCancel.get(message.sequence());
            if (ue != null && (message.require(Ies.CAUSE).is(Cause.ACCEPTED) || message.has(Ies.SV_FLAGS))) {
                ue.calls.stream().filter(call -> call.inTimeUntil == NEVER).forEach(call -> call.heardUntil = NEVER);
            }
        } else if (message.type() == MessageType.NOTIFICATION_REQUEST && HandoverIndicator.COMPLETE.equals(indicator)) {
            Subscriber ue = subscriber(message);
            ue.accessNodeCompletions++;
            if (ue.isNew(message) && from.equals(ue.accessNode) && arrival < ue.hrpdUntil) {
                causesDue.put(List.of(from, message.sequence(), message.type().reply()), 18);
                ue.hrpdOwed = true;
                ue.hrpdUntil = NEVER;
            }
        } else if (message.type() == MessageType.DIRECT_TRANSFER_REQUEST
                && HandoverIndicator.FAILURE.equals(indicator)) {
            subscriber(message).hrpdUntil = NEVER;
        }
    }

    private void completedAtMsc(Call call, Endpoint from, Message message, long arrival) {
        Subscriber ue = call.ue;
        if (ue.id.imsi() != null && !ue.id.imsi().equals(message.get(Ies.IMSI))) {
            return;
        }
        ue.mscCompletions += call.commanded ? 1 : 0;
        if (from.equals(call.msc) && arrival < call.heardUntil) {
            causesDue.put(List.of(from, message.sequence(), message.type().reply()), 16);
            ue.owed++;
            ue.owedInTime += arrival < call.inTimeUntil ? 1 : 0;
            // The UE is in CS by this attempt, and so not by an earlier one.
            ue.calls.stream().takeWhile(earlier -> earlier != call).forEach(earlier -> earlier.heardUntil = NEVER);
            call.heardUntil = NEVER;
        }
    }

    void sent(Endpoint to, Message message) {
        Integer cause = causesDue.remove(List.of(to, message.sequence(), message.type()));
        if (cause != null) {
            int given = message.require(Ies.CAUSE).value();
            check.accept(given == cause, "a valid completion got cause " + given);
        } else if (message.type() == MessageType.PS_TO_CS_REQUEST && !isRepeat(message)) {
            Call call = new Call(subscriber(message), to, message.require(Ies.TEID_C));
            call.sequence = message.sequence();
            byTeid.put(call.teid, call);
            call.ue.calls.addLast(call);
            if (call.ue.calls.size() > 32) {
                Call oldest = call.ue.calls.removeFirst();
                byTeid.remove(oldest.teid, oldest);
            }
        } else if (message.type() == MessageType.PS_TO_CS_CANCEL_NOTIFICATION) {
            byCancel.put(message.sequence(), subscriber(message));
        } else if (message.type().isS101() && message.type().reply() != null) {
            subscriber(message).accessNode = to;
        }
    }

    /** In a long run the engine draws some TEIDs again, once they are free. */
    private boolean isRepeat(Message request) {
        Call known = byTeid.get(request.require(Ies.TEID_C));
        return known != null && known.sequence == request.sequence();
    }

    void finish() {
        for (Subscriber ue : subscribers.values()) {
            check.accept(ue.owed == 0 && !ue.hrpdOwed, "the host was not told of a valid completion");
            check.accept(ue.owedInTime == 0, "a handover that completed in time had another outcome");
        }
    }
}
