package org.mmeengine.app.lab.scenario.run.trace;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Collectors;
import org.mmeengine.app.json.Vocabulary;

/** Fields on one line, as a scenario file would have them. */
public final class InlineYaml {
    private InlineYaml() {}

    public static String of(JsonNode value) {
        if (value.isObject()) {
            return value.properties().stream()
                    .map(field -> Vocabulary.shortened(field.getKey()) + ": " + of(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value.isArray()
                ? value.valueStream().map(InlineYaml::of).collect(Collectors.joining(", ", "[", "]"))
                : value.asText().replaceAll("\\p{C}", "?");
    }

    /** A name, followed by its fields if it has any. */
    public static String of(String name, JsonNode fields) {
        return fields.isEmpty() ? name : name + " " + of(fields);
    }

    public static String of(Map<String, ?> values) {
        return values.isEmpty()
                ? "none"
                : values.entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + entry.getValue())
                        .collect(Collectors.joining(", ", "{", "}"));
    }

    public static String arrow(String from, String to, String name) {
        return from + " -> " + to + ": " + name;
    }
}
