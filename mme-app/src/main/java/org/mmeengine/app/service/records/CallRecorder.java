package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;

/** Writes what the engine does into the record of its attempt and the trace of its UE. For the engine's thread. */
public final class CallRecorder implements Recorder {
    private final Loop clock;
    private final CallRecords records;
    private final Traces traces;
    private final OutcomeLog log;
    private final LastHour lastHour;

    /** The milestone of an outcome follows its event. */
    private @Nullable UeEvent lastEvent;

    public CallRecorder(Loop clock, CallRecords records, Traces traces, OutcomeLog log, LastHour lastHour) {
        this.lastHour = lastHour;
        this.clock = clock;
        this.records = records;
        this.traces = traces;
        this.log = log;
    }

    @Override
    public void command(
            UeId ue, @Nullable ObservedAttempt attempt, Command command, @Nullable CommandRefusedException refusal) {
        note(ue, attempt, RecordedStep.command(clock.nanoTime(), command));
        if (refusal != null) {
            note(ue, attempt, RecordedStep.refusal(clock.nanoTime(), command, refusal.getMessage()));
        } else if (attempt != null && command instanceof StartSrvcc start) {
            recordOf(attempt).aimAt(start.target());
        }
    }

    @Override
    public void message(
            UeId ue, @Nullable ObservedAttempt attempt, Direction direction, Endpoint peer, Message message) {
        RecordedStep step = RecordedStep.message(clock.nanoTime(), direction, peer, message);
        if (attempt != null) {
            add(attempt, step);
        }
        if (traces.has(ue)) {
            traces.add(ue, step, Bytes.of(message.wire()));
        }
    }

    @Override
    public void transition(@Nullable ObservedAttempt attempt, StateChange change) {
        note(change.ue(), attempt, RecordedStep.transition(clock.nanoTime(), change));
    }

    @Override
    public void event(@Nullable ObservedAttempt attempt, UeEvent event) {
        lastEvent = event;
        note(event.ue(), attempt, RecordedStep.event(clock.nanoTime(), event));
    }

    @Override
    public void resumed(ObservedAttempt attempt) {
        recordOf(attempt);
    }

    @Override
    public void milestone(ObservedAttempt attempt, Milestone milestone, @Nullable Outcome outcome) {
        CallRecord record = recordOf(attempt);
        record.reach(milestone, attempt.peerName());
        if (outcome == null) {
            if (milestone.name().equals("prepared")) {
                // An MSC is not blamed for the time that was lost at those before it.
                lastHour.prepared(milestone.peer(), milestone.elapsed().minus(record.beforeThisPeer()));
            }
        } else if (milestone.name().equals("fallback")) {
            lastHour.ended(milestone.peer(), outcome);
        } else if (milestone.name().equals("completed-late")) {
            records.changed(record);
            log.add(record, requireNonNull(lastEvent), outcome, milestone.elapsed());
        } else {
            end(record, milestone, requireNonNull(lastEvent), outcome);
        }
    }

    private void end(CallRecord record, Milestone milestone, UeEvent event, Outcome outcome) {
        if (record.procedure.equals("hrpd-transfer")) {
            // It becomes an attempt only by failing. So its event came before its record, and it would spoil the share
            // of successes.
            record.add(RecordedStep.event(clock.nanoTime(), event));
        } else {
            lastHour.ended(milestone.peer(), outcome);
        }
        record.end(event, outcome, milestone.elapsed());
        records.close(record);
        log.add(record, event, outcome, milestone.elapsed());
    }

    private void note(UeId ue, @Nullable ObservedAttempt attempt, RecordedStep step) {
        if (attempt != null) {
            add(attempt, step);
        }
        traces.add(ue, step, null);
    }

    private void add(ObservedAttempt attempt, RecordedStep step) {
        CallRecord record = recordOf(attempt);
        record.add(step);
        records.changed(record);
    }

    /** One that has its outcome already is either about to be closed, or ended before a restart and never will be. */
    private CallRecord recordOf(ObservedAttempt attempt) {
        if (attempt.record instanceof CallRecord known) {
            return known;
        }
        CallRecord record = new CallRecord(attempt, clock.now().minusNanos(clock.nanoTime()));
        attempt.record = record;
        if (attempt.restored != null) {
            record.add(RecordedStep.restart(attempt.restored));
        }
        if (!attempt.hasOutcome()) {
            records.open(record);
        }
        return record;
    }
}
