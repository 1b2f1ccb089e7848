package org.mmeengine.app.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import org.mmeengine.api.Event;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.model.Key;
import org.mmeengine.model.SrvccCause;

/** Makes a JSON tree from a value. A field that is null or an empty list is left out. */
public enum JsonWriter {
    /** For the host, which needs the keys of {@code cs-to-ps-requested}, and for comparing. */
    WITH_KEYS,

    /** For all that people read. */
    KEYS_HIDDEN;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** An event with its {@code type} first. */
    public ObjectNode event(Event event) {
        return NODES.objectNode().put("type", event.type()).setAll((ObjectNode) write(event));
    }

    public JsonNode write(Object value) {
        if (value instanceof List<?> list) {
            ArrayNode array = NODES.arrayNode();
            list.forEach(element -> array.add(write(element)));
            return array;
        }
        if (value instanceof Enum<?> constant) {
            return NODES.textNode(Names.of(constant));
        }
        Shape shape = Shape.of(value.getClass());
        if (shape instanceof Shape.Fields fields) {
            return fields(value, fields);
        }
        if (shape instanceof Shape.Whole) {
            return NODES.numberNode(
                    value instanceof SrvccCause cause
                            ? cause.value()
                            : value instanceof HandoverIndicator indicator
                                    ? indicator.value()
                                    : ((Number) value).longValue());
        }
        return value instanceof Boolean flag ? NODES.booleanNode(flag) : NODES.textNode(text(value));
    }

    private String text(Object value) {
        if (value instanceof Key key && this == WITH_KEYS) {
            return key.reveal().toString();
        }
        return value instanceof Duration duration ? Durations.format(duration) : value.toString();
    }

    private ObjectNode fields(Object record, Shape.Fields shape) {
        ObjectNode object = NODES.objectNode();
        for (Shape.Field field : shape.fields()) {
            try {
                Object value = field.accessor().invoke(record);
                if (value != null && !List.of().equals(value)) {
                    object.set(field.name(), write(value));
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return object;
    }
}
