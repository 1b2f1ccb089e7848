package org.mmeengine.app.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.SrvccCause;

/**
 * Makes a value from a JSON tree. Whatever is wrong is an {@link InvalidFieldException} whose field is the path to it,
 * such as {@code bearers[1].qci}, and which never quotes a value, as that may be a key.
 */
public enum JsonReader {
    /** For JSON, where a number is not a string. */
    STRICT,

    /** For YAML whose scalars have all been kept as text. A number may be decimal or {@code 0x} hex. */
    FROM_TEXT;

    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,18}|0x\\p{XDigit}{1,15}");

    /** The path is that of the node itself; empty at the top. */
    public <T> T read(JsonNode node, Class<T> type, String path) {
        return type.cast(read(node, Shape.of(type), path));
    }

    public Object read(JsonNode node, Shape shape, String path) {
        if (shape instanceof Shape.Fields fields) {
            return fields(node, fields, path);
        }
        if (shape instanceof Shape.ListOf list) {
            Check.that(node.isArray(), path, "must be a list");
            return IntStream.range(0, node.size())
                    .mapToObj(i -> read(node.get(i), list.element(), path + "[" + i + "]"))
                    .toList();
        }
        try {
            return scalar(node, shape, path);
        } catch (InvalidFieldException e) {
            throw new InvalidFieldException(path, e.problem());
        }
    }

    private Object scalar(JsonNode node, Shape shape, String path) {
        if (shape instanceof Shape.Whole whole) {
            return whole(number(node, path), whole.type(), path);
        }
        if (shape instanceof Shape.Flag) {
            Check.that(
                    node.isBoolean() || (this == FROM_TEXT && node.asText().matches("(?i)true|false")),
                    path,
                    "must be true or false");
            return Boolean.parseBoolean(node.asText());
        }
        Check.that(node.isTextual(), path, "must be a string");
        if (shape instanceof Shape.Choice choice) {
            Enum<?> constant = choice.constants().get(node.asText());
            if (constant == null) {
                throw new InvalidFieldException(
                        path,
                        Vocabulary.unknown(node.asText(), choice.constants().keySet()));
            }
            return constant;
        }
        return ((Shape.Text) shape).parse().apply(node.asText());
    }

    private long number(JsonNode node, String path) {
        if (node.isIntegralNumber()) {
            Check.that(node.canConvertToLong(), path, "is too large");
            return node.asLong();
        }
        String text = node.asText();
        Check.that(this == FROM_TEXT && NUMBER.matcher(text).matches(), path, "must be a whole number");
        return text.startsWith("0x") ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
    }

    private static Object whole(long value, Class<?> type, String path) {
        if (type == long.class || type == Long.class) {
            return value;
        }
        Check.that(value == (int) value, path, "is too large");
        if (type == SrvccCause.class) {
            return new SrvccCause((int) value);
        }
        return type == HandoverIndicator.class ? new HandoverIndicator((int) value) : Integer.valueOf((int) value);
    }

    private Object fields(JsonNode node, Shape.Fields shape, String path) {
        Check.that(node.isObject(), path.isEmpty() ? "body" : path, "must be an object with fields");
        String prefix = path.isEmpty() ? "" : path + ".";
        List<Shape.Field> fields = shape.fields();
        @Nullable JsonNode[] given = new JsonNode[fields.size()];
        int known = 0;
        for (int i = 0; i < given.length; i++) {
            given[i] = node.get(fields.get(i).name());
            known += given[i] == null ? 0 : 1;
        }
        if (known < node.size()) {
            refuseUnknown(node, fields, prefix);
        }
        @Nullable Object[] values = new Object[given.length];
        for (int i = 0; i < given.length; i++) {
            Shape.Field field = fields.get(i);
            JsonNode value = given[i];
            if (value != null && !value.isNull()) {
                values[i] = read(value, field.shape(), prefix.concat(field.name()));
            } else if (field.required()) {
                throw new InvalidFieldException(prefix + field.name(), "is required");
            } else {
                values[i] = field.fallback();
            }
        }
        try {
            return shape.constructor().newInstance(values);
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException && e.getCause() instanceof InvalidFieldException invalid) {
                throw new InvalidFieldException(prefix + invalid.field(), invalid.problem());
            }
            throw new IllegalStateException(e);
        }
    }

    private static void refuseUnknown(JsonNode node, List<Shape.Field> fields, String prefix) {
        List<String> names = fields.stream().map(Shape.Field::name).toList();
        node.fieldNames().forEachRemaining(name -> {
            if (!names.contains(name)) {
                throw new InvalidFieldException(prefix + Vocabulary.shortened(name), Vocabulary.unknown(name, names));
            }
        });
    }
}
