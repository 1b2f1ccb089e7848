package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Shape;
import org.mmeengine.app.lab.scenario.Expected;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.Slot;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.Subnet;
import org.mmeengine.model.UeId;

/**
 * Reads some of the fields of a command, event, message or setting into the JSON that {@link JsonWriter} would give, so
 * that {@code 0x10} equals {@code 16}. A node's name may stand for its address, a cause's name for its number, and
 * {@code $name} for a value of the profile.
 *
 * @param s101 whether causes are those of S101
 */
record FieldReader(Map<String, Endpoint> addresses, NodeAssignment assignment, boolean s101) {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    /** The plain numbers that are GTP causes: in an event, in a behaviour, and inside a Cause. */
    private static final Set<String> GTP_CAUSES = Set.of("cause", "rejectCause", "value");

    /** The fields of a record, but for those that the file gives in another way. */
    static Map<String, Shape> fieldsOf(Class<?> record, String... except) {
        Map<String, Shape> fields = new LinkedHashMap<>();
        ((Shape.Fields) Shape.of(record)).fields().forEach(field -> fields.put(field.name(), field.shape()));
        List.of(except).forEach(fields::remove);
        return fields;
    }

    static Map<String, Shape> fieldsOf(MessageType type) {
        Map<String, Shape> fields = new LinkedHashMap<>();
        for (Slot slot : type.slots()) {
            Shape shape = Shape.of(slot.ie().valueType());
            fields.put(slot.ie().name(), slot.repeats() ? new Shape.ListOf(shape) : shape);
        }
        return fields;
    }

    FieldReader on(boolean isS101) {
        return new FieldReader(addresses, assignment, isS101);
    }

    UeId ue(YamlValue.Keys keys, UeId otherwise) {
        return keys.read(
                        "ue",
                        entry -> entry.text().equals("$secondUe") ? assignment.secondUe() : value(entry, UeId.class))
                .orElse(otherwise);
    }

    Expected expected(YamlValue with, Map<String, Shape> fields) {
        return new Expected(read(with, fields, JsonWriter.WITH_KEYS), read(with, fields, JsonWriter.KEYS_HIDDEN));
    }

    /** The record, with the fields that the file gives in place of its own. */
    <T> T change(Class<T> type, T byDefault, Function<String, Optional<YamlValue>> given) {
        ObjectNode json = (ObjectNode) JsonWriter.WITH_KEYS.write(requireNonNull(byDefault));
        fieldsOf(type)
                .forEach((field, shape) -> given.apply(field)
                        .ifPresent(entry ->
                                entry.errors().check(() -> json.set(field, read(entry, shape, JsonWriter.WITH_KEYS)))));
        return JsonReader.FROM_TEXT.read(json, type, "");
    }

    ObjectNode read(YamlValue with, Map<String, Shape> fields, JsonWriter writer) {
        ObjectNode object = JSON.objectNode();
        with.entries()
                .forEach((name, entry) -> with.errors().check(() -> {
                    checkPlace(entry, fields);
                    Shape shape = requireNonNull(fields.get(entry.known(name, fields.keySet())));
                    object.set(name, entry.isNull() ? JSON.nullNode() : read(entry, shape, writer));
                }));
        return object;
    }

    /** A name that belongs to a field one level down is likelier misplaced than misspelt. */
    private static void checkPlace(YamlValue entry, Map<String, Shape> fields) {
        if (fields.containsKey(entry.name())) {
            return;
        }
        fields.forEach((outer, shape) -> {
            if (shape instanceof Shape.Fields record && fieldsOf(record.type()).containsKey(entry.name())) {
                // Any other value may be a key.
                String value = entry.isText() && entry.text().matches("true|false|[0-9]{1,5}") ? entry.text() : "...";
                throw new ScenarioException(
                        entry.line(),
                        "'%s' is unknown; did you mean %s: {%1$s: %s}?".formatted(entry.name(), outer, value));
            }
        });
    }

    JsonNode read(YamlValue entry, Shape shape, JsonWriter writer) {
        if (entry.isText() && entry.text().startsWith("$")) {
            JsonNode value =
                    assignment.profile().value(entry.oneOf(assignment.profile().names()));
            return writer.write(entry.checked(() -> JsonReader.FROM_TEXT.read(value, shape, entry.name())));
        }
        if (entry.isText() && entry.text().matches("[A-Za-z].*")) {
            Map<String, Integer> numbers = new LinkedHashMap<>();
            namesOf(entry.name(), shape).forEach((number, name) -> numbers.put(CauseNames.spelling(name), number));
            if (!numbers.isEmpty()) {
                long number =
                        requireNonNull(numbers.get(entry.known(CauseNames.spelling(entry.text()), numbers.keySet())));
                return JSON.numberNode(number);
            }
        }
        if (shape instanceof Shape.Fields record) {
            return record.type() == Cause.class && !entry.isMap()
                    ? JSON.numberNode(entry.number(1, 255))
                    : read(entry, fieldsOf(record.type()), writer);
        }
        if (shape instanceof Shape.ListOf list) {
            ArrayNode array = JSON.arrayNode();
            entry.items().forEach(item -> item.errors().check(() -> array.add(read(item, list.element(), writer))));
            return array;
        }
        return writer.write(
                entry.checked(() -> JsonReader.FROM_TEXT.read(JSON.textNode(text(entry, shape)), shape, entry.name())));
    }

    /** The names that a field's numbers have; none for most. */
    Map<Integer, String> namesOf(String field, Shape shape) {
        Class<?> type = shape instanceof Shape.Whole whole
                ? whole.type()
                : shape instanceof Shape.Fields record ? record.type() : Object.class;
        if (type == SrvccCause.class) {
            return CauseNames.srvccCauses();
        }
        if (type == HandoverIndicator.class) {
            return CauseNames.handoverIndicators();
        }
        return type == Cause.class || (shape instanceof Shape.Whole && GTP_CAUSES.contains(field))
                ? CauseNames.causes(s101)
                : Map.of();
    }

    <T> T value(YamlValue entry, Class<T> type) {
        return JsonReader.FROM_TEXT.read(read(entry, Shape.of(type), JsonWriter.WITH_KEYS), type, entry.name());
    }

    private String text(YamlValue entry, Shape shape) {
        String text = entry.text();
        Class<?> type = shape instanceof Shape.Text known ? known.type() : Object.class;
        if (type == Duration.class) {
            return entry.duration();
        }
        if (type == Bytes.class || type == Key.class) {
            return text.replaceAll("\\s", "");
        }
        if (type == Imsi.class || type == Mei.class || type == UeId.class) {
            return assignment.identity(text);
        }
        boolean isAddress = type == Endpoint.class || type == IpAddress.class || type == Subnet.class;
        if (isAddress && NodeReader.NAME.matcher(text).matches()) {
            Endpoint node = requireNonNull(addresses.get(entry.oneOf(addresses.keySet())));
            return (type == Endpoint.class ? node : node.address()).toString();
        }
        return text;
    }
}
