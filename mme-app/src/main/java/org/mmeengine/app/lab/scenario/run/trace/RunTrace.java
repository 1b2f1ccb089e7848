package org.mmeengine.app.lab.scenario.run.trace;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Datagram;

/** The record of a run, and what has arrived that no step has yet expected. Use it on the loop. */
public final class RunTrace {
    private static final int MAX_ROWS = 50_000;

    public final List<LadderRow> ladder = new ArrayList<>();
    public final List<RunResult.Packet> capture = new ArrayList<>();

    public final List<RunResult.Met> met = new ArrayList<>();
    public final Set<ScenarioStep.Unchecked> unchecked = new LinkedHashSet<>();

    private final List<Arrival> unexpected = new ArrayList<>();
    private final List<Arrival> arrivals = new ArrayList<>();
    private final Set<Bytes> taken = new HashSet<>();
    private final Loop loop;
    private final Set<String> ignored;
    private final Runnable onChange;
    private long origin;
    private boolean begun;
    private @Nullable Arrival lastTaken;
    private @Nullable Mismatch trouble;
    private boolean judging = true;
    private String passedOver = "";

    /** Whether a step has to expect an arrival. Only the traffic of a real node is ever less than due. */
    public enum Relevance {
        DUE,
        /** A step may expect it: Echo and, in a check, any request of the node. */
        OPTIONAL,
        /** A step with {@code again} may expect it. */
        REPEAT,
        /** Its TEID or sequence number is not of this run. It is blamed only if nothing better comes. */
        MISFIT
    }

    /**
     * An event at a host, or a message at a node.
     *
     * @param at the loop's time
     * @param row its place in the ladder
     * @param fields with keys, unlike {@code shown}
     */
    public record Arrival(
            long at,
            int row,
            String from,
            String to,
            String name,
            @Nullable UeId ue,
            JsonNode fields,
            JsonNode shown,
            @Nullable TracedMessage exchange,
            Relevance relevance) {
        @Override
        public String toString() {
            return InlineYaml.of(InlineYaml.arrow(from, to, name), shown);
        }
    }

    public RunTrace(Loop loop, Set<String> ignored, Runnable onChange) {
        this.loop = loop;
        this.ignored = ignored;
        this.onChange = onChange;
    }

    /** Starts the ladder afresh. The capture keeps what went before. */
    public void beginLadder() {
        ladder.clear();
        begun = true;
        origin = loop.nanoTime();
    }

    /** Since the first row, as starting an engine takes a while. */
    public Duration time() {
        if (!begun) {
            begun = true;
            origin = loop.nanoTime();
        }
        return Duration.ofNanos(loop.nanoTime() - origin);
    }

    public void add(LadderRow row) {
        if (ladder.size() < MAX_ROWS) {
            ladder.add(row);
        } else {
            fail(new Mismatch("the run is too long", "at most " + MAX_ROWS + " rows in the ladder", "more"));
        }
    }

    /** The place of the ladder's latest arrow. */
    public int lastRow() {
        int row = ladder.size() - 1;
        while (row >= 0 && !(ladder.get(row) instanceof LadderRow.Arrow)) {
            row--;
        }
        return row;
    }

    public void note(String node, String text) {
        add(new LadderRow.Note(time(), node, text));
    }

    public static String name(Decoded decoded) {
        return decoded instanceof Decoded.Parsed parsed
                ? parsed.message().type().label()
                : "unreadable datagram";
    }

    /** The octets themselves stay out of the ladder, as they may hold keys. */
    public void show(Node from, Node to, byte[] payload, LadderRow.Kind kind, String route, String remark) {
        Decoded decoded = Decoder.decode(payload);
        JsonNode fields = JsonNodeFactory.instance.objectNode();
        String header = payload.length + " octets" + route;
        String flaw = decoded instanceof Decoded.Unreadable unreadable ? unreadable.reason() : "";
        UeId ue = null;
        if (decoded instanceof Decoded.Parsed parsed) {
            Message message = parsed.message();
            fields = MessageJson.write(message, JsonWriter.KEYS_HIDDEN);
            header = (message.type().isSv() ? "TEID 0x%08x, ".formatted(message.teid()) : "")
                    + "sequence 0x%06x, %s".formatted(message.sequence(), header);
            flaw = parsed.fault() == null ? "" : parsed.fault().reason();
            ue = TracedMessage.ueNamedIn(message);
        }
        String remarks = remark + (remark.isEmpty() || flaw.isEmpty() ? "" : "; ") + flaw;
        add(new LadderRow.Arrow(time(), from.name(), to.name(), kind, name(decoded), ue, header, fields, remarks));
    }

    public void crashed(String mme) {
        note(mme, "crashes");
        onChange.run();
    }

    public void capture(Endpoint from, Endpoint to, byte[] payload, boolean gre) {
        capture.add(new RunResult.Packet(new Datagram(loop.now(), from, to, Bytes.of(payload)), gre));
    }

    public void event(String mme, String type, @Nullable UeId ue, JsonNode fields, JsonNode shown) {
        add(new LadderRow.Arrow(time(), mme, Scenario.HOST, LadderRow.Kind.EVENT, type, ue, "", shown, ""));
        arrive(new Arrival(
                loop.nanoTime(), lastRow(), mme, Scenario.HOST, type, ue, fields, shown, null, Relevance.DUE));
    }

    public void command(String mme, String type, UeId ue, JsonNode shown) {
        add(new LadderRow.Arrow(time(), Scenario.HOST, mme, LadderRow.Kind.COMMAND, type, ue, "", shown, ""));
    }

    public void arrive(Arrival arrival) {
        arrivals.add(arrival);
        if (judging && !ignored.contains(arrival.name())) {
            unexpected.add(arrival);
        }
        onChange.run();
    }

    /** Each host, and each node, gets what another sends it in order. Between them there is no order. */
    public Optional<Arrival> next(String from, String to, String name, boolean again) {
        return first(arrival -> arrival.from().equals(from)
                && arrival.to().equals(to)
                && (arrival.relevance() == Relevance.DUE
                        || (arrival.name().equals(name)
                                && (arrival.relevance() == Relevance.OPTIONAL
                                        || (arrival.relevance() == Relevance.REPEAT && again)))));
    }

    public Optional<Arrival> first(Predicate<Arrival> wanted) {
        return unexpected.stream().filter(wanted).findFirst();
    }

    public void take(Arrival arrival) {
        unexpected.remove(arrival);
        if (arrival.exchange() != null) {
            taken.add(arrival.exchange().datagram());
            lastTaken = arrival;
        }
    }

    /** The message that a step has expected last. */
    public Optional<TracedMessage> lastExpected() {
        return Optional.ofNullable(lastTaken).map(Arrival::exchange);
    }

    /** A new message of this name that has followed the one that was expected last, whether or not it is ignored. */
    public Optional<Arrival> following(String name) {
        return arrivals.stream()
                .filter(arrival -> lastTaken == null || arrival.row() > lastTaken.row())
                .filter(arrival -> arrival.name().equals(name) && arrival.relevance() != Relevance.REPEAT)
                .findFirst();
    }

    /** A message that has come since then, with the very octets of one that a step has expected. */
    public Optional<Arrival> repeatSince(long start) {
        return first(arrival -> arrival.at() >= start
                && arrival.exchange() != null
                && taken.contains(arrival.exchange().datagram()));
    }

    public Optional<Arrival> oldest() {
        return first(arrival -> arrival.relevance() == Relevance.DUE);
    }

    /** Notes a datagram that reaches no node, in case a step then waits in vain. */
    public void passOver(String what) {
        passedOver = what;
    }

    /** What there is to show in place of something that did not come. */
    public String instead() {
        return oldest().map(other -> "only " + other).orElse(passedOver.isEmpty() ? "nothing" : "only " + passedOver);
    }

    /** The verdict is in. What follows is only recorded. */
    public void stopJudging() {
        judging = false;
        trouble = null;
    }

    /** For what goes wrong between steps. The step under way fails with the first. */
    public void fail(Mismatch mismatch) {
        if (judging) {
            trouble = requireNonNullElse(trouble, mismatch.marking(lastRow()));
        }
        onChange.run();
    }

    public boolean hasFailed() {
        return trouble != null;
    }

    public void throwIfFailed() {
        if (trouble != null) {
            throw trouble;
        }
    }
}
