package org.mmeengine.app.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.mmeengine.api.Command;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.model.Key;
import org.mmeengine.model.SrvccCause;

/** Makes JSON from a value, as a tree or as UTF-8. A field that is null or an empty list is left out. */
public enum JsonWriter {
    /** For the host, which needs the keys of {@code cs-to-ps-requested}, and for comparing. */
    WITH_KEYS,

    /** For all that people read. */
    KEYS_HIDDEN;

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Stored idempotency keys hold the digest of a command's JSON, so a flag that a command gains shows only when it is set. */
    private static final Set<String> ADDED_FLAGS = Set.of("from5g");

    /** Always six decimals, so that times sort as text. */
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

    private interface Content {
        void writeTo(JsonGenerator out) throws IOException;
    }

    /** An event with its {@code type} first. */
    public ObjectNode event(Event event) {
        return JSON.createObjectNode().put("type", event.type()).setAll((ObjectNode) write(event));
    }

    public JsonNode write(Object value) {
        try (TokenBuffer tokens = new TokenBuffer(JSON, false)) {
            value(value, tokens);
            return JSON.readTree(tokens.asParser());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] command(Command command) {
        return utf8(out -> value(command, out));
    }

    /** An event as the service's readers get it. */
    public byte[] envelope(Envelope envelope) {
        return utf8(out -> {
            out.writeStartObject();
            out.writeNumberField("id", envelope.id());
            out.writeStringField("type", envelope.event().type());
            fields(envelope.event(), (Shape.Fields) Shape.of(envelope.event().getClass()), out);
            out.writeStringField("time", TIME.format(envelope.time()));
            if (envelope.attempt() != null) {
                out.writeStringField("attempt", envelope.attempt());
            }
            out.writeEndObject();
        });
    }

    private static byte[] utf8(Content content) {
        ByteArrayOutputStream octets = new ByteArrayOutputStream();
        try (JsonGenerator out = JSON.getFactory().createGenerator(octets)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return octets.toByteArray();
    }

    private void value(Object value, JsonGenerator out) throws IOException {
        if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object element : list) {
                value(element, out);
            }
            out.writeEndArray();
        } else if (value instanceof Enum<?> constant) {
            out.writeString(Names.of(constant));
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (Shape.of(value.getClass()) instanceof Shape.Fields shape) {
            out.writeStartObject();
            fields(value, shape, out);
            out.writeEndObject();
        } else if (Shape.of(value.getClass()) instanceof Shape.Whole) {
            out.writeNumber(number(value));
        } else {
            out.writeString(text(value));
        }
    }

    private static long number(Object value) {
        if (value instanceof SrvccCause cause) {
            return cause.value();
        }
        return value instanceof HandoverIndicator indicator ? indicator.value() : ((Number) value).longValue();
    }

    private String text(Object value) {
        if (value instanceof Key key && this == WITH_KEYS) {
            return key.reveal().toString();
        }
        return value instanceof Duration duration ? Durations.format(duration) : value.toString();
    }

    private void fields(Object record, Shape.Fields shape, JsonGenerator out) throws IOException {
        for (Shape.Field field : shape.fields()) {
            try {
                Object value = field.accessor().invoke(record);
                if (value != null && !isLeftOut(field.name(), value)) {
                    out.writeFieldName(field.name());
                    value(value, out);
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private static boolean isLeftOut(String field, Object value) {
        return value instanceof List<?> list ? list.isEmpty() : value.equals(false) && ADDED_FLAGS.contains(field);
    }
}
