package org.mmeengine.rig;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.HrpdToEutranTransfer;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;

/** The promises of progress in docs/reliability.md, for an engine with the default timers. */
final class Progress implements Recorder {
    static final Duration STALL_TIMEOUT = Duration.ofSeconds(1);

    private static final Duration LONGEST_TIMER = Duration.ofSeconds(10);
    private static final Map<String, Integer> SECONDS_OF_TIMERS = Map.of(
            "ps-to-cs",
            7 + 10 + 10,
            "cs-to-ps",
            5 + 10 + 3,
            "hrpd-handover",
            3 * 10,
            "hrpd-redirection",
            6,
            "hrpd-to-eutran",
            2 * 10 + 6);
    private static final Map<String, Integer> SECONDS_TO_DEADLINE = Map.of("ps-to-cs", 7, "hrpd-handover", 10);

    private final BiConsumer<Boolean, String> check;
    private final Loop time;
    private final LongSupplier excusedForPauses;
    private final LongSupplier excused;
    private final Map<String, Open> attempts = new HashMap<>();

    /** By sequence number, the attempt that each opening Request belongs to. */
    private final Map<Integer, Open> requests = new HashMap<>();

    /** When each emergency call was asked for whose Request has not left. */
    private final Map<UeId, Long> emergencies = new HashMap<>();

    private static final class Open {
        final ObservedAttempt attempt;
        long since;
        long excusedBefore;
        int restarts;
        boolean ended;

        Open(ObservedAttempt attempt) {
            this.attempt = attempt;
        }
    }

    /** {@code excused} is all the time so far for which the engine was down, paused or held by its store. */
    Progress(BiConsumer<Boolean, String> check, Loop time, LongSupplier excusedForPauses, LongSupplier excused) {
        this.excusedForPauses = excusedForPauses;
        this.check = check;
        this.time = time;
        this.excused = excused;
    }

    private Open open(ObservedAttempt attempt) {
        return attempts.computeIfAbsent(attempt.id, id -> startClock(new Open(attempt)));
    }

    private Open startClock(Open open) {
        open.since = time.nanoTime();
        open.excusedBefore = excused.getAsLong();
        return open;
    }

    @Override
    public void milestone(ObservedAttempt attempt, Milestone milestone, Outcome outcome) {
        if (SECONDS_OF_TIMERS.containsKey(attempt.procedure)
                && !milestone.name().equals("completed-late")) {
            open(attempt).ended = attempt.hasOutcome();
        }
    }

    @Override
    public void message(UeId ue, ObservedAttempt attempt, Direction direction, Endpoint peer, Message message) {
        HandoverIndicator indicator = message.get(Ies.HANDOVER_INDICATOR);
        boolean opens = message.type() == MessageType.PS_TO_CS_REQUEST
                || HandoverIndicator.REQUIRED.equals(indicator)
                || HandoverIndicator.REDIRECTION.equals(indicator);
        if (direction == Direction.SENT && opens) {
            requests.put(message.sequence(), open(attempt));
        }
    }

    @Override
    public void event(ObservedAttempt attempt, UeEvent event) {
        if (event instanceof HrpdToEutranTransfer) {
            // Each message of the UE starts that procedure's timer again.
            startClock(open(attempt));
        }
    }

    @Override
    public void command(UeId ue, ObservedAttempt attempt, Command command, CommandRefusedException refusal) {
        boolean notDue = refusal == null
                ? command instanceof CancelSrvcc || command instanceof ReleaseUe
                : command instanceof StartSrvcc start
                        && start.emergency()
                        && refusal.kind() == CommandRefusedException.Kind.WRONG_STATE;
        if (notDue) {
            requestIsDue(ue);
        }
    }

    @Override
    public void transition(ObservedAttempt attempt, StateChange change) {}

    void emergencyGiven(UeId ue) {
        emergencies.putIfAbsent(ue, time.nanoTime() - excusedForPauses.getAsLong());
    }

    private void requestIsDue(UeId ue) {
        Long given = emergencies.remove(ue);
        check.accept(
                given == null || time.nanoTime() - excusedForPauses.getAsLong() - given <= STALL_TIMEOUT.toNanos(),
                "an emergency call's Request did not leave within the stall timeout");
    }

    void sent(Message message) {
        if (message.type() == MessageType.PS_TO_CS_REQUEST && message.has(Ies.IMSI)) {
            requestIsDue(UeId.of(message.require(Ies.IMSI)));
        }
        Open open = message.type().reply() == null ? null : requests.get(message.sequence());
        if (open != null) {
            check.accept(!open.ended, "a Request left for an attempt that had ended");
            long deadline = Duration.ofSeconds(SECONDS_TO_DEADLINE.getOrDefault(open.attempt.procedure, 3600))
                    .toNanos();
            check.accept(time.nanoTime() - open.attempt.started <= deadline, "a Request left after its deadline");
        }
    }

    void outcomeTold(String attempt) {
        Open open = attempts.remove(attempt);
        if (open != null) {
            Duration allowed = Duration.ofSeconds(SECONDS_OF_TIMERS.get(open.attempt.procedure))
                    .plus(STALL_TIMEOUT)
                    .plus(LONGEST_TIMER.multipliedBy(Math.min(3, open.restarts)))
                    .plusNanos(excused.getAsLong() - open.excusedBefore);
            check.accept(
                    time.nanoTime() - open.since <= allowed.toNanos(),
                    "an outcome of " + open.attempt.procedure + " came later than its timers allow");
        }
    }

    void killed() {
        emergencies.clear();
        requests.clear();
        attempts.values().forEach(open -> open.restarts++);
    }

    /** The faults have stopped long enough ago. */
    void finish(MmeEngine engine) {
        List.copyOf(emergencies.keySet()).forEach(this::requestIsDue);
        EngineView view = engine.inspect().join();
        check.accept(view.admitting(), "the engine does not take calls again");
        check.accept(view.store() == null || view.store().problem() == null, "the store is not working again");
        for (PeerView peer : engine.peers().join()) {
            check.accept(peer.path().equals("up"), "the path to " + peer.peer() + " is not up again");
            check.accept(
                    peer.breaker() == null || peer.breaker().equals("closed"),
                    "the breaker of " + peer.peer() + " is not closed again");
        }
    }
}
