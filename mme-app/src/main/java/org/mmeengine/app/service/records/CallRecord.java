package org.mmeengine.app.service.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** One attempt and its ladder. The engine's thread writes it, and any thread reads it. */
public final class CallRecord {
    /** A longer ladder loses its middle, as the start and the end explain a call. */
    static final int MAX_STEPS = 128;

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
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean failed,
            @Nullable String reason,
            @Nullable Integer cause,
            @Nullable Integer srvccCause,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String detail,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean completedLate,
            @Nullable JsonNode target,
            List<String> peers,
            @Nullable String peerName,
            @Nullable List<JsonNode> steps,
            @Nullable Long dropped) {}

    final String id;
    final UeId ue;
    final String procedure;

    /** Its place among all records, by their start. */
    final long number;

    private final String variant;
    private final Instant zero;
    private final long started;
    private final Deque<RecordedStep> steps = new ArrayDeque<>();
    private long dropped;
    private List<Endpoint> peers = List.of();
    private @Nullable String peerName;
    private Duration beforeThisPeer = Duration.ZERO;
    private @Nullable SrvccTarget target;
    private @Nullable String outcomeEvent;
    private CauseSummary causes = CauseSummary.NONE;
    private long durationMillis;
    private boolean completedLate;

    /** @param zero the time of day at which the engine's clock read 0 */
    CallRecord(ObservedAttempt attempt, long number, Instant zero) {
        id = attempt.id;
        ue = attempt.ue;
        procedure = attempt.procedure;
        variant = attempt.variant;
        started = attempt.started;
        this.number = number;
        this.zero = zero;
    }

    synchronized void add(RecordedStep step) {
        if (steps.size() == MAX_STEPS) {
            Iterator<RecordedStep> middle = steps.iterator();
            for (int i = 0; i <= MAX_STEPS / 2; i++) {
                middle.next();
            }
            middle.remove();
            dropped++;
        }
        steps.addLast(step);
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

    synchronized void end(UeEvent event, Outcome outcome, Duration elapsed) {
        outcomeEvent = event.type();
        causes = CauseSummary.of(outcome, event);
        durationMillis = elapsed.toMillis();
    }

    synchronized boolean isFailure() {
        return causes.failed();
    }

    /** The type of the event that told its outcome, or null while it is open. */
    synchronized @Nullable String outcomeEvent() {
        return outcomeEvent;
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

    /** Without its ladder. */
    public View summary() {
        return view(null, null);
    }

    public View withSteps(MmeEngine engine) {
        List<RecordedStep> copy;
        long missing;
        synchronized (this) {
            copy = List.copyOf(steps);
            missing = dropped;
        }
        return view(copy.stream().map(step -> step.json(zero, engine)).toList(), missing);
    }

    private synchronized View view(@Nullable List<JsonNode> ladder, @Nullable Long missing) {
        return new View(
                id,
                ue.toString(),
                procedure,
                variant,
                zero.plusNanos(started).truncatedTo(ChronoUnit.MICROS),
                outcomeEvent == null ? null : durationMillis,
                outcomeEvent,
                causes.failed(),
                causes.reason() == null ? null : Names.of(causes.reason()),
                causes.cause(),
                causes.srvccCauseValue(),
                causes.words(),
                completedLate,
                target == null ? null : JsonWriter.KEYS_HIDDEN.write(target),
                peers.stream().map(Endpoint::toString).toList(),
                peerName,
                ladder,
                missing);
    }
}
