package org.mmeengine.app.scenario;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mmeengine.api.PeerView;
import org.mmeengine.app.json.Shape;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.model.UeId;

/** Reads the list of steps. Those with an arrow are the {@link ArrowReader}'s. */
final class StepReader {
    /** The other kinds of step, each with the keys that may stand beside it. */
    static final Map<String, List<String>> KINDS = Collections.unmodifiableMap(new TreeMap<>(Map.ofEntries(
            Map.entry("state", List.of("ue", "at")),
            Map.entry("peer", List.of("with", "at")),
            Map.entry("wait", List.of()),
            Map.entry("silence", List.of("of")),
            Map.entry("drop", List.of("from", "to", "times")),
            Map.entry("delay", List.of("by", "from", "to", "times")),
            Map.entry("double", List.of("from", "to", "times")),
            Map.entry("restart", List.of()),
            Map.entry("zone", List.of()),
            Map.entry("dns", List.of("after")),
            Map.entry("crash", List.of("when", "down", "powerCut")),
            Map.entry("drain", List.of("at")),
            Map.entry("resume", List.of("at")),
            Map.entry("repeat", List.of("steps")))));

    /** The charts in the view of a UE. A leg belongs to an MSC, and a UE may have several. */
    static final List<String> VIEWED_CHARTS = Chart.BUNDLED.stream()
            .filter(chart -> !chart.equals("srvcc-msc-leg"))
            .toList();

    static final Map<String, Shape> PEER_FIELDS = FieldReader.fieldsOf(PeerView.class, "peer");

    private static final int MOST_STEPS = 10_000;
    private static final Duration LONGEST_WAIT = Duration.ofHours(24);

    private final NodeReader nodes;
    private final UeId usualUe;
    private final ArrowReader arrows;
    private final List<Step> steps = new ArrayList<>();

    /** The text of the steps so far, so that {@code repeat} cannot multiply a long message without bound. */
    private long characters;

    private int count;

    StepReader(NodeReader nodes, UeId usualUe) {
        this.nodes = nodes;
        this.usualUe = usualUe;
        arrows = new ArrowReader(nodes, usualUe);
    }

    List<Step> read(Entry list) {
        addAll(list);
        return Stream.concat(nodes.prelude().stream(), steps.stream()).toList();
    }

    private void addAll(Entry list) {
        list.require(!list.items().isEmpty(), "must have at least one step");
        for (Entry item : list.items()) {
            if (count <= MOST_STEPS && characters <= YamlFile.MOST_WRITTEN_OUT) {
                list.mistakes().check(() -> add(new Entry("a step", item.line(), item.node(), item.mistakes())));
            }
        }
    }

    private void add(Entry step) {
        Entry head = head(step);
        if (head.name().equals("repeat")) {
            Entry body = keys(step, head).required("steps");
            long before = step.mistakes().raised();
            long left =
                    step.mistakes().attempt(() -> head.number(1, MOST_STEPS)).orElse(1L);
            do {
                addAll(body);
            } while (--left > 0 && step.mistakes().raised() == before);
            return;
        }
        characters += YamlFile.size(step.node(), 0);
        step.require(
                ++count <= MOST_STEPS && characters <= YamlFile.MOST_WRITTEN_OUT,
                "is one too many: with its repeats written out, a file may have " + MOST_STEPS + " steps and "
                        + YamlFile.MOST_WRITTEN_OUT / 1024 + " KiB");
        steps.add(ArrowReader.isArrow(head) ? arrows.read(step, head) : read(head, keys(step, head)));
    }

    /** The entry that says what kind of step it is. */
    private Entry head(Entry step) {
        Collection<Entry> entries = step.entries().values();
        step.require(!entries.isEmpty(), "is empty");
        List<Entry> heads = entries.stream()
                .filter(entry -> ArrowReader.isArrow(entry) || KINDS.containsKey(entry.name()))
                .toList();
        if (heads.isEmpty()) {
            Entry first = entries.iterator().next();
            first.known(
                    first.name(),
                    Stream.concat(KINDS.keySet().stream(), arrows.possible()).toList());
        } else if (heads.size() > 1) {
            throw heads.get(1).error("is a step of its own; start it with a dash");
        }
        return heads.get(0);
    }

    private static Entry.Keys keys(Entry step, Entry head) {
        return keys(step, head, requireNonNull(KINDS.get(head.name())));
    }

    static Entry.Keys keys(Entry step, Entry head, List<String> options) {
        Map<String, Entry> entries = step.entries();
        entries.remove(head.name());
        return step.keys(entries, options);
    }

    private Step read(Entry head, Entry.Keys keys) {
        int line = head.line();
        return switch (head.name()) {
            case "state" -> new Step.ExpectState(line, mme(keys), nodes.fields().ue(keys, usualUe), states(head));
            case "peer" ->
                new Step.ExpectPeer(
                        line,
                        mme(keys),
                        node(head).address(),
                        nodes.fields().expected(keys.required("with"), PEER_FIELDS));
            case "wait", "silence" ->
                keys.read("of", of -> of.oneOf(List.of("repeats"))).isPresent()
                        ? new Step.NoRepeats(line, duration(head))
                        : new Step.Wait(line, duration(head), head.name().equals("silence"));
            case "drop" -> fault(Step.Fate.DROP, head, keys, Duration.ZERO);
            case "delay" -> fault(Step.Fate.DELAY, head, keys, duration(keys.required("by")));
            case "double" -> fault(Step.Fate.DOUBLE, head, keys, Duration.ZERO);
            case "restart" -> new Step.Restart(line, node(head).name());
            case "zone", "dns" -> dns(head, keys);
            case "crash" -> crash(head, keys);
            default -> drain(head, keys);
        };
    }

    static Duration duration(Entry entry) {
        Duration duration = entry.as(Duration.class);
        entry.require(duration.compareTo(LONGEST_WAIT) <= 0, "must be at most 24h");
        return duration;
    }

    private Node node(Entry name) {
        return nodes.get(name.oneOf(nodes.names(Node.class)));
    }

    private String mme(Entry.Keys keys) {
        List<String> mmes = nodes.names(Node.Engine.class);
        keys.owner().require(!mmes.isEmpty(), "of this kind needs an MME that is not scripted");
        return keys.optional("at").map(at -> at.oneOf(mmes)).orElse(mmes.get(0));
    }

    private static Map<String, String> states(Entry head) {
        Map<String, String> states = new TreeMap<>();
        if (head.isMap()) {
            head.keys(VIEWED_CHARTS)
                    .entries()
                    .forEach((chart, state) -> states.put(chart, state.oneOf(statesOf(chart))));
        } else {
            head.require(
                    head.text().equals("none"),
                    "must be none, or charts with their states, such as {srvcc-ps-to-cs: executing}");
        }
        return states;
    }

    static List<String> statesOf(String chart) {
        return Chart.bundled(chart).states().stream()
                .filter(state -> !state.isFinal())
                .map(Chart.State::id)
                .toList();
    }

    private Step fault(Step.Fate fate, Entry head, Entry.Keys keys, Duration delay) {
        return new Step.Fault(
                head.line(),
                fate,
                ArrowReader.message(head),
                keys.optional("from").map(from -> node(from).name()).orElse(null),
                keys.optional("to").map(to -> node(to).name()).orElse(null),
                keys.optional("times")
                        .map(times -> (int) times.number(1, MOST_STEPS))
                        .orElse(1),
                delay);
    }

    private Step dns(Entry head, Entry.Keys keys) {
        head.require(nodes.hasZone(), "needs a zone at the top of the file");
        if (head.name().equals("zone")) {
            return new Step.Zone(head.line(), ZoneReader.read(head, nodes.fields()));
        }
        Step.Reply reply = head.as(Step.Reply.class);
        if (reply == Step.Reply.SILENT) {
            keys.exclude("cannot stand beside silent", "after");
        }
        return new Step.Dns(
                head.line(), reply, keys.read("after", StepReader::duration).orElse(Duration.ZERO));
    }

    private Step crash(Entry head, Entry.Keys keys) {
        Node node = node(head);
        head.require(node instanceof Node.Engine, "is for an MME that the engine plays; for another node, use restart");
        if (!((Node.Engine) node).durable()) {
            keys.exclude("needs a store; add mme.durable: true to the settings", "when", "powerCut");
        }
        return new Step.Crash(
                head.line(),
                node.name(),
                keys.or("when", Step.Moment.class, Step.Moment.NOW),
                keys.read("down", StepReader::duration).orElse(Duration.ZERO),
                keys.or("powerCut", Boolean.class, false));
    }

    private Step drain(Entry head, Entry.Keys keys) {
        Node node = node(head);
        boolean drained = head.name().equals("drain");
        head.require(drained || !(node instanceof Node.Engine), "is for an MSC; a drained MME must restart");
        return new Step.Drain(head.line(), node instanceof Node.Engine ? node.name() : mme(keys), node, drained);
    }
}
