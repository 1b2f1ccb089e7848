package org.mmeengine.app.service.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.model.SrvccTarget;

/**
 * What a call record says at one moment, without its ladder: a row of the database, and what a search finds.
 *
 * @param event the type of the event that told its outcome, or null while it is open
 * @param peers those that were tried, in order
 * @param responseMicros from the first Request of the last of them until its Response
 */
public record CallEntry(
        String attempt,
        String ue,
        String procedure,
        String variant,
        Instant started,
        long durationMillis,
        @Nullable String event,
        CallResult result,
        String detail,
        boolean completedLate,
        @Nullable SrvccTarget target,
        List<String> peers,
        @Nullable String peerName,
        @Nullable Long responseMicros,
        int retransmissions) {

    /** The steps, and how many from their middle are not kept. */
    record Ladder(List<LadderStep> steps, long dropped) {}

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

    static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    public View view() {
        return view(null);
    }

    View view(@Nullable Ladder ladder) {
        return new View(
                attempt,
                ue,
                procedure,
                variant,
                started,
                event == null ? null : durationMillis,
                event,
                result.outcome().isFailure(),
                result.reason(),
                result.cause(),
                result.srvccCause(),
                detail,
                completedLate,
                target == null ? null : JsonWriter.KEYS_HIDDEN.write(target),
                peers,
                peerName,
                ladder == null
                        ? null
                        : ladder.steps.stream().map(LadderStep::json).toList(),
                ladder == null ? null : ladder.dropped);
    }

    /** For a summary, or a line of CSV. */
    public CallRow row() {
        int last = peers.size() - 1;
        return new CallRow(
                attempt,
                started,
                procedure,
                variant,
                ue,
                null,
                last < 0 ? null : peers.get(last),
                peers.subList(0, Math.max(0, last)),
                target == null ? null : target.lac(),
                result,
                responseMicros == null ? null : Duration.of(responseMicros, ChronoUnit.MICROS),
                Duration.ofMillis(durationMillis),
                retransmissions,
                List::of);
    }
}
