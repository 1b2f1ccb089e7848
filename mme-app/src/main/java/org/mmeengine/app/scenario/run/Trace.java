package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Datagram;

/** The record of a run, and what has arrived that no step has yet expected. Use it on the loop. */
final class Trace {
    private static final int MOST_ROWS = 50_000;

    final List<Happening> ladder = new ArrayList<>();
    final List<Outcome.Packet> capture = new ArrayList<>();

    private final List<Arrival> unexpected = new ArrayList<>();
    private final Loop loop;
    private final Set<String> ignored;
    private final Runnable onChange;
    private long origin;
    private @Nullable Mismatch trouble;

    /**
     * An event at a host, or a message at a scripted peer.
     *
     * @param at the loop's time
     * @param fields with keys, unlike {@code shown}
     */
    record Arrival(
            long at,
            String from,
            String to,
            String name,
            @Nullable UeId ue,
            JsonNode fields,
            JsonNode shown,
            @Nullable Exchange exchange) {
        @Override
        public String toString() {
            return Flow.of(Flow.arrow(from, to, name), shown);
        }
    }

    Trace(Loop loop, Set<String> ignored, Runnable onChange) {
        this.loop = loop;
        this.ignored = ignored;
        this.onChange = onChange;
        origin = loop.nanoTime();
    }

    /** Starts the ladder afresh. The capture keeps what went before. */
    void beginLadder() {
        ladder.clear();
        origin = loop.nanoTime();
    }

    Duration time() {
        return Duration.ofNanos(loop.nanoTime() - origin);
    }

    void add(Happening happening) {
        if (ladder.size() < MOST_ROWS) {
            ladder.add(happening);
        } else {
            fail(new Mismatch("the run is too long", "at most " + MOST_ROWS + " rows in the ladder", "more"));
        }
    }

    void note(String node, String text) {
        add(new Happening.Note(time(), node, text));
    }

    void capture(Endpoint from, Endpoint to, byte[] payload, boolean gre) {
        capture.add(new Outcome.Packet(new Datagram(loop.now(), from, to, Bytes.of(payload)), gre));
    }

    void arrive(Arrival arrival) {
        if (!ignored.contains(arrival.name())) {
            unexpected.add(arrival);
            onChange.run();
        }
    }

    /** Each host, and each scripted peer, gets what an MME sends it in order. Between them there is no order. */
    Optional<Arrival> next(String from, String to) {
        return unexpected.stream()
                .filter(arrival -> arrival.from().equals(from) && arrival.to().equals(to))
                .findFirst();
    }

    void take(Arrival arrival) {
        unexpected.remove(arrival);
    }

    Optional<Arrival> oldest() {
        return unexpected.stream().findFirst();
    }

    /** For what goes wrong between steps. The step under way fails with the first. */
    void fail(Mismatch mismatch) {
        trouble = requireNonNullElse(trouble, mismatch);
        onChange.run();
    }

    boolean hasFailed() {
        return trouble != null;
    }

    void throwIfFailed() {
        if (trouble != null) {
            throw trouble;
        }
    }
}
