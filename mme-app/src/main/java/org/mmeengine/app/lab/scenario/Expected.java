package org.mmeengine.app.lab.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** The fields that a step cares about. Others may have any value; a null or an empty list must be absent. */
public final class Expected {
    private final JsonNode values;
    private final JsonNode shown;

    public Expected(JsonNode values, JsonNode shown) {
        this.values = values;
        this.shown = shown;
    }

    /** The fields, with keys hidden. */
    public JsonNode shown() {
        return shown;
    }

    public boolean matches(JsonNode actual) {
        return differences(actual).isEmpty();
    }

    /** The paths of the fields that differ, such as {@code flags.sti}. */
    public List<String> differences(JsonNode actual) {
        return differences(actual, (field, wanted) -> wanted);
    }

    /** {@code alternative} gives, for a field's name and the file's value, another value that will do. */
    public List<String> differences(JsonNode actual, BinaryOperator<String> alternative) {
        List<String> paths = new ArrayList<>();
        compare(values, actual, "", alternative, paths);
        return paths;
    }

    private static void compare(
            JsonNode wanted, JsonNode actual, String path, BinaryOperator<String> alternative, List<String> paths) {
        if (actual.isMissingNode()) {
            if (!wanted.isNull() && !(wanted.isArray() && wanted.isEmpty())) {
                paths.add(path);
            }
        } else if (wanted.isObject()) {
            // A Cause is a number when it has nothing but its value, and an object otherwise.
            JsonNode fields =
                    actual.isNumber() ? JsonNodeFactory.instance.objectNode().set("value", actual) : actual;
            String prefix = path.isEmpty() ? "" : path + ".";
            wanted.properties()
                    .forEach(field -> compare(
                            field.getValue(),
                            fields.path(field.getKey()),
                            prefix + field.getKey(),
                            alternative,
                            paths));
        } else if (wanted.isArray() && wanted.size() == actual.size()) {
            for (int i = 0; i < wanted.size(); i++) {
                compare(wanted.get(i), actual.get(i), path + "[" + i + "]", alternative, paths);
            }
        } else {
            String text = (actual.isObject() ? actual.path("value") : actual).asText();
            String field = path.substring(path.lastIndexOf('.') + 1);
            if (wanted.isArray()
                    || wanted.isNull()
                    || !(text.equals(wanted.asText()) || text.equals(alternative.apply(field, wanted.asText())))) {
                paths.add(path);
            }
        }
    }
}
