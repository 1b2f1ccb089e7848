package org.mmeengine.app.lab.scenario.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Msc;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.app.json.Descriptions;
import org.mmeengine.app.json.JsonSchemas;
import org.mmeengine.app.json.Shape;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Alteration;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.ZoneRecord;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;

/** Makes {@code scenario.schema.json} from the tables by which files are read. */
final class ScenarioSchema {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    /** The fields under {@code with}, by the name of a command, event or message. */
    private final Map<String, JsonNode> fields = new LinkedHashMap<>();

    private ScenarioSchema() {
        Vocabulary.COMMANDS.forEach((name, type) -> fields.put(name, object(type)));
        Vocabulary.EVENTS.forEach((name, type) -> fields.put(name, object(type, "ue")));
        ArrowReader.MESSAGES.forEach((name, type) -> fields.put(name, object(FieldReader.fieldsOf(type))));
        fields.put(ArrowReader.DOWNLINK_DATA, object(ArrowReader.DownlinkData.class));
    }

    /** With a line for each definition, so that a change shows in a diff. */
    static String text() {
        return lines(new ScenarioSchema().schema(), 2, "") + "\n";
    }

    private static String lines(JsonNode node, int depth, String indent) {
        if (depth == 0 || !node.isObject()) {
            return node.toString();
        }
        return node.properties().stream()
                .map(field ->
                        indent + "  \"" + field.getKey() + "\": " + lines(field.getValue(), depth - 1, indent + "  "))
                .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
    }

    private ObjectNode schema() {
        ObjectNode schema = JSON.objectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "A scenario for mme run");
        schema.setAll(object(ScenarioReader.KEYS, this::fileKey));
        schema.put("type", "object").putArray("required").add("steps");
        ObjectNode definitions = schema.putObject("definitions");
        definitions.set("settings", settings());
        definitions.set("command", names(Vocabulary.COMMANDS.keySet()));
        definitions.set("event", names(Vocabulary.EVENTS.keySet()));
        definitions.set("message", names(ArrowReader.MESSAGES.keySet()));
        definitions.set("sent", anyOf(ref("message"), names(List.of(ArrowReader.RAW))));
        definitions.set("step", step());
        fields.forEach((name, object) -> {
            ObjectNode rule = definitions.putObject(name);
            rule.putObject("if").putObject("patternProperties").putObject("->").put("const", name);
            rule.set("then", with(object));
        });
        return schema;
    }

    private JsonNode fileKey(String key) {
        return switch (key) {
            case "version" -> type("integer").put("minimum", 1).put("maximum", ScenarioReader.VERSION);
            case "settings" -> ref("settings");
            case "mmes" -> nodes(object(NodeReader.MME_KEYS, ScenarioSchema::nodeKey));
            case "mscs" -> peers(Msc.class, MscBehaviour.class);
            case "accessNodes" -> peers(AccessNode.class, AccessNodeBehaviour.class);
            case "ignore" -> list(names(ScenarioReader.IGNORABLE.keySet()));
            case "steps" -> list(ref("step"));
            case "zone" -> zone();
            case "check" -> type("boolean");
            case "needs" -> list(type("string"));
            case "remains" -> anyOf(names(List.of("any")), object(ScenarioReader.REMAINS, name -> type("integer")));
            default -> value(Shape.of(String.class));
        };
    }

    private static JsonNode peers(Class<?> setting, Class<?> behaviour) {
        ObjectNode peer = object(setting);
        for (String key : NodeReader.PEER_KEYS) {
            peer.withObjectProperty("properties")
                    .set(key, key.equals("automatic") ? anyOf(type("boolean"), object(behaviour)) : nodeKey(key));
        }
        return nodes(peer);
    }

    private static JsonNode zone() {
        return type("object").set("additionalProperties", list(object(FieldReader.fieldsOf(ZoneRecord.class))));
    }

    private static JsonNode nodeKey(String key) {
        return switch (key) {
            case "settings" -> ref("settings");
            case "address" -> type("string");
            case "answers" ->
                list(names(
                        NodeReader.ANSWERABLE.stream().map(MessageType::label).toList()));
            default -> type("boolean");
        };
    }

    private static JsonNode nodes(JsonNode options) {
        return anyOf(list(type("string")), type("object").set("additionalProperties", options));
    }

    private JsonNode step() {
        Set<String> keys = new LinkedHashSet<>(StepReader.KINDS.keySet());
        StepReader.KINDS.values().forEach(keys::addAll);
        Stream.of(ArrowReader.COMMAND_KEYS, ArrowReader.EVENT_KEYS, MessageReader.SEND_KEYS, MessageReader.EXPECT_KEYS)
                .forEach(keys::addAll);
        ObjectNode step = object(keys, this::stepKey).put("type", "object");

        // The usual arrows are spelt out, as editors complete no pattern.
        ObjectNode usual = step.withObjectProperty("properties");
        usual.set("host -> mme", ref("command"));
        usual.set("mme -> host", ref("event"));
        usual.set("sgw -> hsgw", names(List.of(ArrowReader.DOWNLINK_DATA)));
        for (String peer : List.of("msc", "an")) {
            usual.set("mme -> " + peer, ref("message"));
            usual.set(peer + " -> mme", ref("sent"));
        }
        ObjectNode arrows = step.putObject("patternProperties");
        arrows.set("^host *->", ref("command"));
        arrows.set("-> *host$", ref("event"));
        arrows.set("^(?!(host|sgw) *->).*->(?! *host$)", ref("sent"));

        step.putObject("if").putArray("required").add("peer");
        step.set("then", with(object(StepReader.PEER_FIELDS)));
        ArrayNode rules = step.putObject("else").putArray("allOf");
        fields.keySet().forEach(name -> rules.add(ref(name)));
        return step;
    }

    private JsonNode stepKey(String key) {
        return switch (key) {
            case "state" ->
                anyOf(
                        names(List.of("none")),
                        object(StepReader.VIEWED_CHARTS, chart -> names(StepReader.statesOf(chart))));
            case "wait", "silence", "by", "down", "after", "within" ->
                value(Shape.of(Duration.class)).put("pattern", "^[0-9]*\\.?[0-9]+(us|ms|s|m|h)$");
            case "zone" -> zone();
            case "dns" -> value(Shape.of(ScenarioStep.Reply.class));
            case "of" -> names(StepReader.SILENCES);
            case "same", "differs", "has" -> list(type("string"));
            case "never", "or", "orInRelease8", "skipIf" -> list(type("object"));
            case "alter" -> object(Alteration.class);
            case "drop", "delay", "double", "unless" -> ref("message");
            case "repeat", "times" -> type("integer");
            case "steps" -> list(ref("step"));
            case "with", "assume" -> object(List.of(), name -> type("null")).put("additionalProperties", true);
            case "refused" ->
                anyOf(
                        value(Shape.of(CommandRefusedException.Kind.class)),
                        object(FieldReader.fieldsOf(ArrowReader.Refusal.class)));
            case "teid", "sequence" -> anyOf(type("integer"), names(List.of(ArrowReader.TRACKED)));
            case "when" -> value(Shape.of(ScenarioStep.Moment.class));
            case "again", "optional", "powerCut" -> type("boolean");
            default -> value(Shape.of(String.class));
        };
    }

    private static JsonNode with(JsonNode fields) {
        ObjectNode step = JSON.objectNode();
        step.putObject("properties").set("with", fields);
        return step;
    }

    /** Any field may be null, to leave it out. */
    private static ObjectNode value(Shape shape) {
        if (shape instanceof Shape.Fields record) {
            ObjectNode object = object(record.type());
            return record.type() == Cause.class ? anyOf(type("integer"), object) : object;
        }
        ObjectNode schema =
                shape instanceof Shape.ListOf items ? list(value(items.element())) : JsonSchemas.LENIENT.of(shape);
        JsonNode type = schema.get("type");
        schema.set(
                "type",
                (type instanceof ArrayNode types ? types : JSON.arrayNode().add(type)).add("null"));
        if (schema.get("enum") instanceof ArrayNode constants) {
            constants.addNull();
        }
        return schema;
    }

    private static ObjectNode settings() {
        ObjectNode settings = object(SettingsReader.SETTINGS);
        SettingsReader.PREFIXES.forEach(
                (group, prefix) -> describe(settings, group, name -> prefix + Names.kebab(name)));
        return settings;
    }

    private static ObjectNode object(Class<?> record, String... leftOut) {
        return describe(object(FieldReader.fieldsOf(record, leftOut)), record, name -> name);
    }

    /** An editor shows a field's description as it is typed. */
    private static ObjectNode describe(ObjectNode object, Class<?> record, Function<String, String> keyOfField) {
        for (Shape.Field field : ((Shape.Fields) Shape.of(record)).fields()) {
            if (object.get("properties").get(keyOfField.apply(field.name())) instanceof ObjectNode property) {
                Descriptions.inFull(field).ifPresent(text -> property.put("description", text));
            }
        }
        return object;
    }

    private static ObjectNode object(Map<String, Shape> shapes) {
        return object(shapes.keySet(), name -> {
            Shape shape = shapes.get(name);
            List<String> names = Stream.of(false, true)
                    .<String>flatMap((Boolean s101) -> new FieldReader(Map.of(), NodeAssignment.SIMULATED, s101)
                            .namesOf(name, shape).values().stream())
                    .map(CauseNames::spelling)
                    .distinct()
                    .toList();
            ObjectNode value = value(shape);
            // A name such as $targets.geran stands for a value of the profile.
            return !names.isEmpty()
                    ? anyOf(value, names(names))
                    : shape instanceof Shape.Fields || shape instanceof Shape.ListOf || value.has("pattern")
                            ? anyOf(value, type("string").put("pattern", "^\\$"))
                            : value;
        });
    }

    private static ObjectNode object(Collection<String> keys, Function<String, JsonNode> schemas) {
        ObjectNode object = JSON.objectNode();
        object.putArray("type").add("object").add("null");
        ObjectNode properties = object.put("additionalProperties", false).putObject("properties");
        keys.forEach(key -> properties.set(key, schemas.apply(key)));
        return object;
    }

    private static ObjectNode type(String name) {
        return JSON.objectNode().put("type", name);
    }

    private static ObjectNode list(JsonNode items) {
        return type("array").set("items", items);
    }

    private static ObjectNode ref(String name) {
        return JSON.objectNode().put("$ref", "#/definitions/" + name);
    }

    private static ObjectNode names(Collection<String> names) {
        ObjectNode schema = JSON.objectNode();
        names.forEach(schema.putArray("enum")::add);
        return schema;
    }

    private static ObjectNode anyOf(JsonNode first, JsonNode second) {
        ObjectNode schema = JSON.objectNode();
        schema.putArray("anyOf").add(first).add(second);
        return schema;
    }
}
