package org.mmeengine.app.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.Slot;
import org.mmeengine.model.InvalidFieldException;

/** The IEs of a message as JSON fields, named by its table. A Cause with nothing but its value is a plain number. */
public final class MessageJson {
    private MessageJson() {}

    public static ObjectNode write(Message message, JsonWriter writer) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        for (Slot slot : message.type().slots()) {
            List<?> values = message.all(slot.ie());
            if (!values.isEmpty()) {
                Object first = values.get(0);
                Object value =
                        first instanceof Cause cause && cause.equals(Cause.of(cause.value())) ? cause.value() : first;
                fields.set(slot.ie().name(), writer.write(slot.repeats() ? values : value));
            }
        }
        return fields;
    }

    /** Sets the IEs that the fields name; a null field takes its IE out. */
    public static Message.Builder read(JsonNode fields, Message.Builder message, JsonReader reader) {
        Map<String, Slot> slots = new LinkedHashMap<>();
        message.type().slots().forEach(slot -> slots.put(slot.ie().name(), slot));
        fields.properties().forEach(field -> {
            Slot slot = slots.get(field.getKey());
            if (slot == null) {
                throw new InvalidFieldException(
                        Vocabulary.shortened(field.getKey()), Vocabulary.unknown(field.getKey(), slots.keySet()));
            }
            set(message, slot.ie(), slot.repeats(), field.getValue(), reader);
        });
        return message;
    }

    private static <T> void set(Message.Builder message, Ie<T> ie, boolean repeats, JsonNode node, JsonReader reader) {
        Class<T> type = ie.valueType();
        if (node.isNull()) {
            message.with(ie, null);
        } else if (repeats) {
            List<?> values = (List<?>) reader.read(node, new Shape.ListOf(Shape.of(type)), ie.name());
            message.withAll(ie, values.stream().map(type::cast).toList());
        } else if (type == Cause.class && !node.isObject()) {
            message.with(ie, type.cast(Cause.of(reader.read(node, Integer.class, ie.name()))));
        } else {
            message.with(ie, reader.read(node, type, ie.name()));
        }
    }
}
