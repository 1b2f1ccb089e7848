package org.mmeengine.app.json;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;

/** A {@link Shape} as JSON Schema. */
public enum JsonSchemas {
    /** For JSON, as {@link JsonReader#STRICT} reads it. */
    STRICT,

    /** For YAML, where an editor takes unquoted digits for a number, and any field may be left to a default. */
    LENIENT;

    /** The fields of 32 bits without a sign. */
    private static final Set<String> UNSIGNED_32 = Set.of("greKey", "mTmsi");

    public ObjectNode of(Shape shape) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        if (shape instanceof Shape.Fields record) {
            ObjectNode properties = schema.put("type", "object")
                    .put("additionalProperties", false)
                    .putObject("properties");
            for (Shape.Field field : record.fields()) {
                ObjectNode property = of(field.shape());
                Descriptions.inFull(field).ifPresent(text -> property.put("description", text));
                if (this == STRICT && UNSIGNED_32.contains(field.name())) {
                    property.put("minimum", 0).put("maximum", 0xffff_ffffL);
                }
                properties.set(field.name(), property);
                if (field.required() && this == STRICT) {
                    schema.withArrayProperty("required").add(field.name());
                }
            }
        } else if (shape instanceof Shape.ListOf list) {
            schema.put("type", "array").set("items", of(list.element()));
        } else if (shape instanceof Shape.Choice choice) {
            choice.constants().keySet().forEach(schema.put("type", "string").putArray("enum")::add);
        } else if (shape instanceof Shape.Text && this == LENIENT) {
            schema.putArray("type").add("string").add("number");
        } else if (shape instanceof Shape.Whole whole
                && this == STRICT
                && (whole.type() == long.class || whole.type() == Long.class)) {
            schema.put("type", "integer").put("format", "int64");
        } else {
            schema.put(
                    "type",
                    shape instanceof Shape.Whole ? "integer" : shape instanceof Shape.Flag ? "boolean" : "string");
        }
        return schema;
    }
}
