package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Milestone;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** One attempt and its ladder. The engine's thread writes it, and any thread reads it. */
public final class CallRecord {
    /** A longer ladder loses its middle, as the start and the end explain a call. */
    static final int MAX_STEPS = 128;

    /** The heap that a record takes beside its ladder's arrays: its objects, id, UE and target. */
    private static final int OWN_OCTETS = 448;

    /** A record as the API shows it. {@code openapi.yaml} describes the fields. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record View(
            String attempt,
            String ue,
            String procedure,
            String variant,
            Instant started,
            @Nullable Long durationMillis,
            @Nullable String outcome,
            @Nullable String reason,
            @Nullable Integer cause,
            @Nullable Integer srvccCause,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String detail,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean completedLate,
            @Nullable JsonNode target,
            List<String> peers,
            @Nullable String peerName,
            @Nullable List<StepView> steps,
            @Nullable Long dropped) {}

    final String id;
    final UeId ue;
    final String procedure;

    /** Its place among all records, by their start. */
    final long number;

    private final String variant;
    private final StepList ladder;
    private List<Endpoint> peers = List.of();
    private @Nullable String peerName;
    private Duration beforeThisPeer = Duration.ZERO;
    private @Nullable SrvccTarget target;
    private RecordedStep.@Nullable Told outcome;
    private long durationMillis;
    private boolean failure;
    private boolean completedLate;
    private int stepOctets;

    /** What {@link CallRecords} has counted for it; 0 while it is not on a shelf. For the engine's thread. */
    int charged;

    CallRecord(ObservedAttempt attempt, long number, Instant started) {
        id = attempt.id;
        ue = attempt.ue;
        procedure = attempt.procedure;
        variant = attempt.variant;
        this.number = number;
        ladder = new StepList(started, attempt.started);
    }

    /** A step is charged to the record that first had it, so {@code octets} is 0 for one that is shared. */
    synchronized void add(RecordedStep step, long nanoTime, int octets) {
        if (ladder.size() == MAX_STEPS) {
            ladder.drop(MAX_STEPS / 2);
        } else {
            stepOctets += octets;
        }
        ladder.add(step, nanoTime);
    }

    synchronized void aimAt(SrvccTarget target) {
        this.target = target;
    }

    synchronized void reach(Milestone milestone, @Nullable String name) {
        peerName = name;
        if (milestone.name().equals("fallback")) {
            beforeThisPeer = milestone.elapsed();
        }
        Endpoint peer = milestone.peer();
        if (peer != null && !peers.contains(peer)) {
            peers = peers.isEmpty()
                    ? List.of(peer)
                    : Stream.concat(peers.stream(), Stream.of(peer)).toList();
        }
        completedLate |= milestone.name().equals("completed-late");
    }

    /** A completion with an SRVCC cause is a failure too: the UE has moved, and its call has dropped. */
    synchronized void end(RecordedStep.Told event, String milestone, Duration elapsed) {
        outcome = event;
        durationMillis = elapsed.toMillis();
        failure = milestone.equals("failed")
                || (milestone.equals("completed") && event.causes().srvccCause() != null);
    }

    synchronized boolean isFailure() {
        return failure;
    }

    synchronized RecordedStep.Told outcome() {
        return requireNonNull(outcome);
    }

    synchronized long durationMillis() {
        return durationMillis;
    }

    /** Those that were tried, in order. */
    synchronized List<Endpoint> peers() {
        return peers;
    }

    /** That of the last of them. */
    synchronized @Nullable String peerName() {
        return peerName;
    }

    /** The time that went on MSCs which failed. */
    synchronized Duration beforeThisPeer() {
        return beforeThisPeer;
    }

    synchronized int octets() {
        return OWN_OCTETS + ladder.octets() + stepOctets;
    }

    /** Without its ladder. */
    public View summary() {
        return view(null, null);
    }

    public View withSteps(MmeEngine engine) {
        StepList copy;
        synchronized (this) {
            copy = ladder.copy();
        }
        return view(copy.map((step, time) -> step.at(time, engine)), copy.dropped());
    }

    private synchronized View view(@Nullable List<StepView> steps, @Nullable Long dropped) {
        CauseSummary causes = outcome == null ? CauseSummary.NONE : outcome.causes();
        return new View(
                id,
                ue.toString(),
                procedure,
                variant,
                ladder.origin(),
                outcome == null ? null : durationMillis,
                outcome == null ? null : outcome.event(),
                causes.reason() == null ? null : Names.of(causes.reason()),
                causes.cause(),
                causes.srvccCauseValue(),
                causes.words(),
                completedLate,
                target == null ? null : JsonWriter.KEYS_HIDDEN.write(target),
                peers.stream().map(Endpoint::toString).toList(),
                peerName,
                steps,
                dropped);
    }
}
