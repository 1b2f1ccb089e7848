package org.mmeengine.app.service.records;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** One attempt and its ladder. The engine's thread writes it, and any thread reads it. */
final class CallRecord {
    /** A longer ladder loses its middle, as the start and the end explain a call. */
    static final int MAX_STEPS = 128;

    private static final CallResult OPEN = CallResult.of(CallOutcome.CUT_OFF);

    final String id;
    final UeId ue;
    final String procedure;

    final RecordSearch.Place place;

    /** Whether it waits to be written. */
    volatile boolean queued;

    private final String variant;
    private final Instant zero;
    private final Deque<RecordedStep> steps = new ArrayDeque<>();
    private long dropped;
    private List<Endpoint> peers = List.of();
    private @Nullable String peerName;
    private Duration beforeThisPeer = Duration.ZERO;
    private @Nullable SrvccTarget target;
    private @Nullable String outcomeEvent;
    private CauseSummary causes = CauseSummary.NONE;
    private CallResult result = OPEN;
    private boolean prepared;
    private long durationMillis;
    private boolean completedLate;

    /** @param zero the time of day at which the engine's clock read 0 */
    CallRecord(ObservedAttempt attempt, Instant zero) {
        id = attempt.id;
        ue = attempt.ue;
        procedure = attempt.procedure;
        variant = attempt.variant;
        place = new RecordSearch.Place(CallEntry.micros(zero.plusNanos(attempt.started)), id);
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
        prepared |= milestone.name().equals("prepared");
        completedLate |= milestone.name().equals("completed-late");
    }

    synchronized void end(UeEvent event, Outcome outcome, Duration elapsed) {
        outcomeEvent = event.type();
        causes = CauseSummary.of(outcome, event);
        result = outcome.kind() == Outcome.Kind.COMPLETED && outcome.cause() == null
                ? CallResult.COMPLETED
                : CallResult.of(outcome, prepared || outcome.remark() == Outcome.Remark.AFTER_COMMAND);
        durationMillis = elapsed.toMillis();
    }

    synchronized boolean isFailure() {
        return causes.failed();
    }

    synchronized boolean hasEnded() {
        return outcomeEvent != null;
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

    synchronized boolean fits(RecordSearch search) {
        String outcome = search.outcome();
        return (search.since() == null || place.micros() >= CallEntry.micros(search.since()))
                && (search.until() == null || place.micros() < CallEntry.micros(search.until()))
                && fits(search.ue(), ue)
                && (search.peers() == null || !Collections.disjoint(search.peers(), peers))
                && fits(search.lac(), target == null ? null : target.lac())
                && (RecordSearch.ANY_FAILURE.equals(outcome)
                        ? isFailure()
                        : fits(outcome, outcomeEvent)
                                || fits(outcome, result.outcome().toString()))
                && fits(search.reason(), result.reason())
                && fits(search.cause(), result.cause())
                && fits(search.srvccCause(), result.srvccCause());
    }

    private static boolean fits(@Nullable Object wanted, @Nullable Object value) {
        return wanted == null || wanted.equals(value);
    }

    CallEntry.View view(MmeEngine engine) {
        return entry().view(ladder(engine));
    }

    CallEntry.Ladder ladder(MmeEngine engine) {
        List<RecordedStep> copy;
        long missing;
        synchronized (this) {
            copy = List.copyOf(steps);
            missing = dropped;
        }
        return new CallEntry.Ladder(
                copy.stream().map(step -> step.inWords(zero, engine)).toList(), missing);
    }

    synchronized CallEntry entry() {
        // The first exchange with the last peer gives the response time and the retransmissions.
        RecordedStep request = null;
        Long responseMicros = null;
        int repeats = 0;
        for (RecordedStep step : steps) {
            if (peers.isEmpty() || !peers.get(peers.size() - 1).equals(step.peer())) {
                continue;
            }
            if (request == null) {
                request = step.name().endsWith("Request") ? step : null;
            } else if (step.name().endsWith("Response")) {
                responseMicros = (step.nanoTime() - request.nanoTime()) / 1000;
                break;
            } else if (step.isRepeat() && step.name().equals(request.name())) {
                repeats++;
            }
        }
        return new CallEntry(
                id,
                ue.toString(),
                procedure,
                variant,
                CallEntry.instant(place.micros()),
                durationMillis,
                outcomeEvent,
                result,
                causes.words(),
                completedLate,
                target,
                peers.stream().map(Endpoint::toString).toList(),
                peerName,
                responseMicros,
                repeats);
    }
}
