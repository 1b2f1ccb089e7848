package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.model.InvalidFieldException;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A value in the file, with the name and the line by which an error points to it. */
record YamlValue(String name, int line, Node node, ErrorCollector errors) {

    private static final Pattern DECIMAL_DURATION = Pattern.compile("([0-9]{0,9}\\.[0-9]{1,9})(ms|s|m|h)");

    static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    ScenarioException error(String problem) {
        return new ScenarioException(line, Vocabulary.shortened(name) + " " + problem);
    }

    void require(boolean holds, String problem) {
        if (!holds) {
            throw error(problem);
        }
    }

    /** Runs code that checks this value or the fields inside it, and gives its complaint the field's line. */
    <T> T checked(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidFieldException e) {
            throw locate(e);
        }
    }

    /** As {@link #checked}, but it notes a field that is refused and tries again without it, to find the next. */
    <T> T made(ObjectNode given, Function<ObjectNode, T> making) {
        while (true) {
            try {
                return making.apply(given);
            } catch (InvalidFieldException e) {
                JsonPointer field = JsonPointer.compile("/" + e.field().replaceAll("[.\\[\\]]+", "/"));
                if (!(given.at(field.head()) instanceof ObjectNode owner)
                        || owner.remove(field.last().getMatchingProperty()) == null) {
                    throw locate(e);
                }
                errors.add(locate(e));
            }
        }
    }

    private ScenarioException locate(InvalidFieldException e) {
        YamlValue culprit = this;
        for (String part : e.field().split("[.\\[\\]]+", -1)) {
            culprit = culprit.child(part);
        }
        return new ScenarioException(culprit.line, requireNonNull(e.getMessage()));
    }

    /** The entry with this key or index, or else this one. */
    private YamlValue child(String part) {
        if (isList() && part.matches("[0-9]{1,9}") && Integer.parseInt(part) < items().size()) {
            return items().get(Integer.parseInt(part));
        }
        return isMap() ? entries().getOrDefault(part, this) : this;
    }

    boolean isNull() {
        return node instanceof ScalarNode && node.getTag().equals(Tag.NULL);
    }

    boolean isText() {
        return node instanceof ScalarNode && !isNull();
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    String text() {
        require(!isNull(), "needs a value");
        require(node instanceof ScalarNode, "must be a single value");
        return ((ScalarNode) node).getValue().strip();
    }

    <T> T as(Class<T> type) {
        return checked(() ->
                JsonReader.FROM_TEXT.read(new TextNode(type == Duration.class ? duration() : text()), type, name));
    }

    /** Its text, where {@code 1.4s} has become {@code 1400ms}. */
    String duration() {
        Matcher decimal = DECIMAL_DURATION.matcher(text());
        if (!decimal.matches()) {
            return text();
        }
        long micros = new BigDecimal(decimal.group(1))
                .multiply(BigDecimal.valueOf(
                        Durations.parse("1" + decimal.group(2)).toNanos() / 1000))
                .longValue();
        return micros % 1000 == 0 ? micros / 1000 + "ms" : micros + "us";
    }

    long number(long min, long max) {
        long value = as(Long.class);
        require(value >= min && value <= max, "must be " + min + " to " + max);
        return value;
    }

    String oneOf(Collection<String> valid) {
        return known(text(), valid);
    }

    /** Checks a name that is part of this entry. */
    String known(String word, Collection<String> valid) {
        if (!valid.contains(word)) {
            throw new ScenarioException(
                    line, "'" + Vocabulary.shortened(word) + "' " + Vocabulary.unknown(word, valid));
        }
        return word;
    }

    List<YamlValue> items() {
        require(isList(), "must be a list");
        return ((SequenceNode) node)
                .getValue().stream()
                        .map(item -> new YamlValue(name, lineOf(item), item, errors))
                        .toList();
    }

    /** In the file's order. No value counts as no entries. */
    Map<String, YamlValue> entries() {
        Map<String, YamlValue> entries = new LinkedHashMap<>();
        if (!isNull()) {
            require(isMap(), "must have the form name: value");
            for (NodeTuple pair : ((MappingNode) node).getValue()) {
                YamlValue key = new YamlValue("a name", lineOf(pair.getKeyNode()), pair.getKeyNode(), errors);
                YamlValue value = new YamlValue(key.text(), key.line, pair.getValueNode(), errors);
                if (entries.putIfAbsent(value.name, value) != null) {
                    errors.add(value.error("is given twice"));
                }
            }
        }
        return entries;
    }

    /** Notes each name that is not valid, and goes on without it. */
    Keys keys(Collection<String> valid) {
        return keys(entries(), valid);
    }

    Keys keys(Map<String, YamlValue> entries, Collection<String> valid) {
        entries.values()
                .removeIf(entry ->
                        errors.attempt(() -> entry.known(entry.name, valid)).isEmpty());
        return new Keys(this, entries);
    }

    /** The entries of a mapping, all with valid names. */
    record Keys(YamlValue owner, Map<String, YamlValue> entries) {
        Optional<YamlValue> optional(String key) {
            return Optional.ofNullable(entries.get(key));
        }

        YamlValue required(String key) {
            return optional(key).orElseThrow(() -> new ScenarioException(owner.line, key + " is required"));
        }

        <T> T or(String key, Class<T> type, T fallback) {
            return read(key, entry -> entry.as(type)).orElse(fallback);
        }

        /** Empty if the key is left out, or its value is a mistake, which is noted. */
        <T> Optional<T> read(String key, Function<YamlValue, T> reader) {
            return optional(key).flatMap(entry -> owner.errors.attempt(() -> reader.apply(entry)));
        }

        /** The items of a list that are no mistakes. */
        <T> List<T> list(String key, Function<YamlValue, T> reader) {
            return read(key, YamlValue::items).orElse(List.of()).stream()
                    .flatMap(item -> owner.errors.attempt(() -> reader.apply(item)).stream())
                    .toList();
        }

        /** Throws if any of these keys is there. */
        void exclude(String problem, String... keys) {
            Stream.of(keys).flatMap(key -> optional(key).stream()).forEach(entry -> entry.require(false, problem));
        }

        /** The mapping under a key, which is empty if the key is left out. */
        YamlValue map(String key) {
            return optional(key).orElseGet(() -> owner.empty(key));
        }
    }

    /** An entry with no value, on this line. */
    YamlValue empty(String key) {
        return new YamlValue(
                key, line, new ScalarNode(Tag.NULL, "", null, null, DumperOptions.ScalarStyle.PLAIN), errors);
    }
}
