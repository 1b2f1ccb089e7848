package org.mmeengine.app.lab.scenario.read;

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
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.codec.MessageType;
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

    /** What a {@code silence} may be {@code of}. */
    static final List<String> SILENCES = Stream.concat(Stream.of("repeats"), ArrowReader.MESSAGES.keySet().stream())
            .toList();

    private static final int MAX_STEPS = 10_000;
    private static final Duration MAX_WAIT = Duration.ofHours(24);

    private final NodeReader nodes;
    private final UeId usualUe;
    private final ArrowReader arrows;
    private final List<ScenarioStep> steps = new ArrayList<>();

    /** The text of the steps so far, so that {@code repeat} cannot multiply a long message without bound. */
    private long characters;

    private int count;

    StepReader(NodeReader nodes, UeId usualUe) {
        this.nodes = nodes;
        this.usualUe = usualUe;
        arrows = new ArrowReader(nodes, usualUe);
    }

    List<ScenarioStep> read(YamlValue list) {
        addAll(list);
        return Stream.concat(nodes.prelude().stream(), steps.stream()).toList();
    }

    private void addAll(YamlValue list) {
        list.require(!list.items().isEmpty(), "must have at least one step");
        for (YamlValue item : list.items()) {
            if (count <= MAX_STEPS && characters <= YamlFile.MAX_EXPANDED_LENGTH) {
                list.errors().check(() -> add(new YamlValue("a step", item.line(), item.node(), item.errors())));
            }
        }
    }

    private void add(YamlValue step) {
        YamlValue head = head(step);
        if (head.name().equals("repeat")) {
            YamlValue body = keys(step, head).required("steps");
            long before = step.errors().raised();
            long left = step.errors().attempt(() -> head.number(1, MAX_STEPS)).orElse(1L);
            do {
                addAll(body);
            } while (--left > 0 && step.errors().raised() == before);
            return;
        }
        characters += YamlFile.size(step.node(), 0);
        step.require(
                ++count <= MAX_STEPS && characters <= YamlFile.MAX_EXPANDED_LENGTH,
                "is one too many: with its repeats written out, a file may have " + MAX_STEPS + " steps and "
                        + YamlFile.MAX_EXPANDED_LENGTH / 1024 + " KiB");
        steps.add(ArrowReader.isArrow(head) ? arrows.read(step, head) : read(head, keys(step, head)));
    }

    /** The entry that says what kind of step it is. */
    private YamlValue head(YamlValue step) {
        Collection<YamlValue> entries = step.entries().values();
        step.require(!entries.isEmpty(), "is empty");
        List<YamlValue> heads = entries.stream()
                .filter(entry -> ArrowReader.isArrow(entry) || KINDS.containsKey(entry.name()))
                .toList();
        if (heads.isEmpty()) {
            YamlValue first = entries.iterator().next();
            String[] ends = first.name().split(" *<-+ *", 2);
            if (ends.length == 2) {
                throw first.error(
                        "points to the left; did you mean " + Vocabulary.shortened(ends[1] + " -> " + ends[0]) + "?");
            }
            first.known(
                    first.name(),
                    Stream.concat(KINDS.keySet().stream(), arrows.possible()).toList());
        } else if (heads.size() > 1) {
            throw heads.get(1).error("is a step of its own; start it with a dash");
        }
        return heads.get(0);
    }

    private static YamlValue.Keys keys(YamlValue step, YamlValue head) {
        return keys(step, head, requireNonNull(KINDS.get(head.name())));
    }

    static YamlValue.Keys keys(YamlValue step, YamlValue head, List<String> options) {
        Map<String, YamlValue> entries = step.entries();
        entries.remove(head.name());
        return step.keys(entries, options);
    }

    private ScenarioStep read(YamlValue head, YamlValue.Keys keys) {
        int line = head.line();
        return switch (head.name()) {
            case "state" ->
                new ScenarioStep.ExpectState(line, mme(keys), nodes.fields().ue(keys, usualUe), states(head));
            case "peer" ->
                new ScenarioStep.ExpectPeer(
                        line,
                        mme(keys),
                        node(head).address(),
                        nodes.fields().expected(keys.required("with"), PEER_FIELDS));
            case "wait", "silence" -> pause(head, keys);
            case "drop" -> fault(ScenarioStep.FaultKind.DROP, head, keys, Duration.ZERO);
            case "delay" -> fault(ScenarioStep.FaultKind.DELAY, head, keys, duration(keys.required("by")));
            case "double" -> fault(ScenarioStep.FaultKind.DOUBLE, head, keys, Duration.ZERO);
            case "restart" -> new ScenarioStep.Restart(line, node(head).name());
            case "zone", "dns" -> dns(head, keys);
            case "crash" -> crash(head, keys);
            default -> drain(head, keys);
        };
    }

    private static ScenarioStep pause(YamlValue head, YamlValue.Keys keys) {
        Duration duration = duration(head);
        String of = keys.read("of", entry -> entry.oneOf(SILENCES)).orElse(null);
        if (of == null) {
            return new ScenarioStep.Wait(head.line(), duration, head.name().equals("silence"));
        }
        MessageType type = ArrowReader.MESSAGES.get(of);
        return type == null
                ? new ScenarioStep.NoRepeats(head.line(), duration)
                : new ScenarioStep.NoMessage(head.line(), duration, type);
    }

    static Duration duration(YamlValue entry) {
        Duration duration = entry.as(Duration.class);
        entry.require(duration.compareTo(MAX_WAIT) <= 0, "must be at most 24h");
        return duration;
    }

    private Node node(YamlValue name) {
        return nodes.get(name.oneOf(nodes.names(Node.class)));
    }

    private String mme(YamlValue.Keys keys) {
        List<String> mmes = nodes.names(Node.Engine.class);
        keys.owner().require(!mmes.isEmpty(), "of this kind needs an MME that is not scripted");
        return keys.optional("at").map(at -> at.oneOf(mmes)).orElse(mmes.get(0));
    }

    private static Map<String, String> states(YamlValue head) {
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

    private ScenarioStep fault(ScenarioStep.FaultKind kind, YamlValue head, YamlValue.Keys keys, Duration delay) {
        return new ScenarioStep.Fault(
                head.line(),
                kind,
                ArrowReader.message(head),
                keys.optional("from").map(from -> node(from).name()).orElse(null),
                keys.optional("to").map(to -> node(to).name()).orElse(null),
                keys.optional("times")
                        .map(times -> (int) times.number(1, MAX_STEPS))
                        .orElse(1),
                delay);
    }

    private ScenarioStep dns(YamlValue head, YamlValue.Keys keys) {
        head.require(nodes.hasZone(), "needs a zone at the top of the file");
        if (head.name().equals("zone")) {
            return new ScenarioStep.Zone(head.line(), ZoneReader.read(head, nodes.fields()));
        }
        ScenarioStep.Reply reply = head.as(ScenarioStep.Reply.class);
        if (reply == ScenarioStep.Reply.SILENT) {
            keys.exclude("cannot stand beside silent", "after");
        }
        return new ScenarioStep.Dns(
                head.line(), reply, keys.read("after", StepReader::duration).orElse(Duration.ZERO));
    }

    private ScenarioStep crash(YamlValue head, YamlValue.Keys keys) {
        Node node = node(head);
        head.require(node instanceof Node.Engine, "is for an MME that the engine plays; for another node, use restart");
        if (!((Node.Engine) node).durable()) {
            keys.exclude("needs a store; add mme.durable: true to the settings", "when", "powerCut");
        }
        return new ScenarioStep.Crash(
                head.line(),
                node.name(),
                keys.or("when", ScenarioStep.Moment.class, ScenarioStep.Moment.NOW),
                keys.read("down", StepReader::duration).orElse(Duration.ZERO),
                keys.or("powerCut", Boolean.class, false));
    }

    private ScenarioStep drain(YamlValue head, YamlValue.Keys keys) {
        Node node = node(head);
        boolean drained = head.name().equals("drain");
        head.require(drained || !(node instanceof Node.Engine), "is for an MSC; a drained MME must restart");
        return new ScenarioStep.Drain(
                head.line(), node instanceof Node.Engine ? node.name() : mme(keys), node, drained);
    }
}
