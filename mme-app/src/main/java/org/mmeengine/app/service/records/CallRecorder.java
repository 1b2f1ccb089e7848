package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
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
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;

/** Writes what the engine does into the record of its attempt and the trace of its UE. For the engine's thread. */
public final class CallRecorder implements Recorder {
    /** Ordinary traffic has a few dozen for each peer. */
    private static final int MAX_SHARED = 8192;

    private final Loop clock;
    private final CallRecords records;
    private final Traces traces;
    private final OutcomeLog log;
    private final LastHour lastHour;
    private final Map<RecordedStep, RecordedStep> shared = new HashMap<>();
    private long opened;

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
        note(ue, attempt, new RecordedStep.Commanded(command.type(), CauseSummary.of(command)));
        if (refusal != null) {
            note(ue, attempt, new RecordedStep.Refused(command.type(), String.valueOf(refusal.getMessage())));
        } else if (attempt != null && command instanceof StartSrvcc start) {
            recordOf(attempt).aimAt(start.target());
        }
    }

    @Override
    public void message(UeId ue, @Nullable ObservedAttempt attempt, Direction passage, Endpoint peer, Message message) {
        RecordedStep.Carried step = new RecordedStep.Carried(message.type(), passage, peer, CauseSummary.of(message));
        if (attempt != null) {
            add(recordOf(attempt), step);
        }
        if (traces.has(ue)) {
            traces.add(ue, new RecordedStep.Captured(step, Bytes.of(message.wire())), clock.nanoTime());
        }
    }

    @Override
    public void transition(@Nullable ObservedAttempt attempt, StateChange change) {
        note(
                change.ue(),
                attempt,
                new RecordedStep.Moved(
                        change.chart(), change.transition(), change.trigger(), change.from(), change.to()));
    }

    @Override
    public void event(@Nullable ObservedAttempt attempt, UeEvent event) {
        lastEvent = event;
        note(event.ue(), attempt, told(event));
    }

    private static RecordedStep.Told told(UeEvent event) {
        return new RecordedStep.Told(event.type(), CauseSummary.of(event));
    }

    @Override
    public void milestone(
            ObservedAttempt attempt, Milestone milestone, org.mmeengine.internal.observe.@Nullable Outcome outcome) {
        CallRecord record = recordOf(attempt);
        record.reach(milestone, attempt.peerName());
        lastHour.count(milestone, record.beforeThisPeer());
        switch (milestone.name()) {
            case "completed", "cancelled", "failed" -> end(record, milestone, requireNonNull(lastEvent));
            case "completed-late" -> log.add(record, requireNonNull(lastEvent), milestone.elapsed());
            default -> {}
        }
    }

    private void end(CallRecord record, Milestone milestone, UeEvent event) {
        RecordedStep.Told told = told(event);
        if (record.procedure.equals("hrpd-transfer")) {
            // It becomes an attempt only by failing, so its event came before its record.
            add(record, told);
        }
        record.end((RecordedStep.Told) shared.getOrDefault(told, told), milestone.name(), milestone.elapsed());
        records.shelve(record);
        log.add(record, event, milestone.elapsed());
    }

    private void note(UeId ue, @Nullable ObservedAttempt attempt, RecordedStep step) {
        if (attempt != null) {
            add(recordOf(attempt), step);
        }
        if (traces.has(ue)) {
            traces.add(ue, step, clock.nanoTime());
        }
    }

    private void add(CallRecord record, RecordedStep step) {
        if (shared.size() == MAX_SHARED) {
            shared.clear();
        }
        RecordedStep known = shared.putIfAbsent(step, step);
        record.add(known == null ? step : known, clock.nanoTime(), known == null ? step.octets() : 0);
        records.grown(record);
    }

    /** One that has its outcome already is either about to be shelved, or ended before a restart and never will be. */
    private CallRecord recordOf(ObservedAttempt attempt) {
        if (attempt.record instanceof CallRecord known) {
            return known;
        }
        CallRecord record =
                new CallRecord(attempt, opened++, clock.now().minusNanos(clock.nanoTime() - attempt.started));
        attempt.record = record;
        if (!attempt.hasOutcome()) {
            records.open(record);
        }
        return record;
    }
}
