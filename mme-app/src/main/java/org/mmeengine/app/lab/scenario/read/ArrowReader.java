package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Expected;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Apn;
import org.mmeengine.model.UeId;

/** Reads the steps of the form {@code from -> to: name}. Those between two nodes are the {@link MessageReader}'s. */
final class ArrowReader {
    static final String RAW = "raw";
    static final String TRACKED = "tracked";
    static final String DOWNLINK_DATA = "downlink-data";

    static final Map<String, MessageType> MESSAGES = Collections.unmodifiableMap(Stream.of(MessageType.values())
            .collect(Collectors.toMap(MessageType::label, type -> type, (first, second) -> first, LinkedHashMap::new)));

    static final List<String> COMMAND_KEYS = List.of("with", "ue", "refused", "optional", "unless");
    static final List<String> EVENT_KEYS = List.of("with", "ue", "after", "within");
    static final List<String> FORWARD_KEYS = List.of("with", "ue");

    private static final String ENDS =
            "must join an MME and either its host or a scripted peer; an automatic peer needs no steps";

    /** The fields under {@code refused}. */
    record Refusal(
            CommandRefusedException.Kind kind,
            @Nullable String field,
            @Nullable String state) {}

    /** The fields of {@code downlink-data}. */
    record DownlinkData(
            Apn apn, @Nullable Integer packets, @Nullable Long greKey) {
        DownlinkData {
            Check.optionalRange(packets, 1, 1000, "packets");
            Check.range(requireNonNullElse(greKey, 0L), 0, 0xffffffffL, "greKey");
        }
    }

    private final NodeReader nodes;
    private final FieldReader fields;
    private final UeId usualUe;

    private final Defaults defaults;
    private final MessageReader messages;

    ArrowReader(NodeReader nodes, UeId usualUe) {
        this.nodes = nodes;
        this.usualUe = usualUe;
        fields = nodes.fields();
        defaults = new Defaults(fields.assignment().profile());
        messages = new MessageReader(nodes, defaults, usualUe);
    }

    static boolean isArrow(YamlValue entry) {
        return entry.name().contains("->");
    }

    static MessageType message(YamlValue name) {
        return requireNonNull(MESSAGES.get(name.oneOf(MESSAGES.keySet())));
    }

    /** The arrows that this scenario can have. */
    Stream<String> possible() {
        List<String> others = new ArrayList<>(nodes.names(Node.Scripted.class));
        others.add(Scenario.HOST);
        return nodes.names(Node.Engine.class).stream()
                .flatMap(
                        mme -> others.stream().flatMap(other -> Stream.of(mme + " -> " + other, other + " -> " + mme)));
    }

    ScenarioStep read(YamlValue step, YamlValue arrow) {
        String[] ends = arrow.name().split("->", 2);
        String from = end(arrow, ends[0]);
        String to = end(arrow, ends[1]);
        if (from.equals(Scenario.SGW) && to.equals(Scenario.HSGW)) {
            return forward(arrow, StepReader.keys(step, arrow, FORWARD_KEYS));
        }
        if (from.equals(Scenario.HOST) || to.equals(Scenario.HOST)) {
            List<String> engines = nodes.names(Node.Engine.class);
            arrow.require(engines.contains(from) || engines.contains(to), ENDS);
            return engines.contains(from)
                    ? event(from, arrow, StepReader.keys(step, arrow, EVENT_KEYS))
                    : command(to, arrow, StepReader.keys(step, arrow, COMMAND_KEYS));
        }
        List<String> scripted = nodes.names(Node.Scripted.class);
        arrow.require(
                nodes.names(Node.class).containsAll(List.of(from, to))
                        && nodes.isMme(from) != nodes.isMme(to)
                        && (scripted.contains(from) || scripted.contains(to)),
                ENDS);
        return messages.read(from, to, step, arrow);
    }

    private String end(YamlValue arrow, String text) {
        List<String> names = new ArrayList<>(nodes.names(Node.class));
        boolean hasPeers = names.size() > nodes.names(Node.Engine.class).size();
        names.addAll(List.of(Scenario.HOST, Scenario.SGW, Scenario.HSGW));
        arrow.require(
                hasPeers || names.contains(text.strip()) || !text.strip().matches("msc.*|an.*"),
                "needs its peer declared, as in mscs: [msc] or accessNodes: [an]");
        return arrow.known(text.strip(), names);
    }

    private UeId ue(YamlValue.Keys keys) {
        return fields.ue(keys, usualUe);
    }

    private ScenarioStep command(String mme, YamlValue arrow, YamlValue.Keys keys) {
        String type = arrow.oneOf(Vocabulary.COMMANDS.keySet());
        Class<? extends Command> record = requireNonNull(Vocabulary.COMMANDS.get(type));
        YamlValue with = keys.map("with");
        ObjectNode given = fields.read(with, FieldReader.fieldsOf(record), JsonWriter.WITH_KEYS);
        UeId ue = ue(keys);
        Supplier<JsonNode> filled = () -> defaults.command(type, ue, given);
        Expected refusal = keys.optional("refused").map(this::refusal).orElse(null);
        JsonNode shown = refusal == null
                ? JsonWriter.KEYS_HIDDEN.write(
                        with.made(given, json -> JsonReader.FROM_TEXT.read(filled.get(), record, "")))
                : fields.read(with, FieldReader.fieldsOf(record), JsonWriter.KEYS_HIDDEN);
        return new ScenarioStep.Give(
                arrow.line(),
                mme,
                ue,
                type,
                filled,
                shown,
                refusal,
                keys.or("optional", Boolean.class, false),
                keys.read("unless", ArrowReader::message).orElse(null));
    }

    private Expected refusal(YamlValue refused) {
        if (refused.isMap()) {
            return fields.expected(refused, FieldReader.fieldsOf(Refusal.class));
        }
        JsonNode kind = JsonNodeFactory.instance
                .objectNode()
                .put("kind", Names.of(refused.as(CommandRefusedException.Kind.class)));
        return new Expected(kind, kind);
    }

    private ScenarioStep event(String mme, YamlValue arrow, YamlValue.Keys keys) {
        String type = arrow.oneOf(Vocabulary.EVENTS.keySet());
        Expected with = fields.on(type.startsWith("hrpd-"))
                .expected(keys.map("with"), FieldReader.fieldsOf(requireNonNull(Vocabulary.EVENTS.get(type)), "ue"));
        return new ScenarioStep.ExpectEvent(arrow.line(), mme, ue(keys), type, with, timing(keys));
    }

    static ScenarioStep.Timing timing(YamlValue.Keys keys) {
        Optional<YamlValue> after = keys.optional("after");
        if (after.isPresent()) {
            keys.exclude("cannot stand beside after", "within");
        }
        return new ScenarioStep.Timing(
                after.or(() -> keys.optional("within"))
                        .map(StepReader::duration)
                        .orElse(Duration.ZERO),
                after.isPresent());
    }

    private ScenarioStep forward(YamlValue arrow, YamlValue.Keys keys) {
        arrow.oneOf(List.of(DOWNLINK_DATA));
        YamlValue with = keys.map("with");
        JsonNode json = fields.read(with, FieldReader.fieldsOf(DownlinkData.class), JsonWriter.WITH_KEYS);
        DownlinkData data = with.checked(() -> JsonReader.FROM_TEXT.read(json, DownlinkData.class, ""));
        return new ScenarioStep.Forward(
                arrow.line(), ue(keys), data.apn(), requireNonNullElse(data.packets(), 1), data.greKey());
    }
}
