package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.internal.chart.Chart;

/** Reads a scenario file. docs/scenarios.md gives the format. */
public final class ScenarioReader {
    /** The size of the largest file. */
    public static final int MAX_OCTETS = 512 * 1024;

    static final int VERSION = 1;
    static final List<String> KEYS = List.of(
            "version",
            "title",
            "purpose",
            "clause",
            "check",
            "control",
            "needs",
            "settings",
            "mmes",
            "mscs",
            "accessNodes",
            "zone",
            "ue",
            "ignore",
            "steps",
            "remains");
    static final List<String> REMAINS = Stream.concat(Chart.BUNDLED.stream(), Stream.of(Scenario.TRANSACTIONS))
            .toList();

    /** The words of {@code ignore}, and the names that each stands for. */
    static final Map<String, Set<String>> IGNORABLE = ignorable();

    private ScenarioReader() {}

    /** Reads a scenario or profile, but no more than shows that it is too large, and closes it. */
    public static byte[] octets(InputStream file) throws IOException {
        try (file) {
            return file.readNBytes(MAX_OCTETS + 1);
        }
    }

    /**
     * Reads a file in any Unicode encoding.
     *
     * @throws ScenarioException with all that is wrong with it
     */
    public static Scenario read(byte[] octets) {
        return read(octets, NodeAssignment.SIMULATED);
    }

    /** Reads it for real nodes, or with a lab's own values. */
    public static Scenario read(byte[] octets, NodeAssignment assignment) {
        YamlValue root = YamlFile.read(octets, "a scenario needs steps");
        return root.errors().whole(() -> read(root, assignment));
    }

    private static Scenario read(YamlValue root, NodeAssignment assignment) {
        root.require(root.isMap(), "must have the form name: value, with a list under steps");
        YamlFile.checkVersion(root, VERSION);
        YamlValue.Keys file = root.keys(KEYS);
        String title = prose(file, "title");
        String purpose = prose(file, "purpose");
        String clause = prose(file, "clause");
        List<String> needs = file.list("needs", ScenarioReader::fileName);
        Set<String> ignored = new HashSet<>();
        file.list("ignore", item -> requireNonNull(IGNORABLE.get(item.oneOf(IGNORABLE.keySet()))))
                .forEach(ignored::addAll);
        YamlValue left = file.map("remains");
        Map<String, Integer> remains = left.isText() && left.text().equals("any") ? null : remains(left);
        NodeReader nodes = new NodeReader(file, assignment);
        YamlValue list = file.required("steps");
        List<ScenarioStep> steps = new StepReader(nodes, nodes.fields().ue(file, assignment.ue())).read(list);
        int lastLine =
                steps.isEmpty() ? list.line() : steps.get(steps.size() - 1).line();
        return new Scenario(
                title,
                purpose,
                clause,
                nodes.all(),
                Set.copyOf(ignored),
                remains,
                steps,
                file.optional("remains").map(YamlValue::line).orElse(lastLine),
                needs,
                file.or("check", Boolean.class, false),
                file.read("control", ScenarioReader::fileName).orElse(null));
    }

    private static String fileName(YamlValue item) {
        item.require(item.text().matches("[\\w.-]{1,100}"), "must have names of files, without their extension");
        return item.text();
    }

    private static Map<String, Integer> remains(YamlValue section) {
        Map<String, Integer> remains = new HashMap<>();
        section.errors().check(() -> {
            YamlValue.Keys counts = section.keys(REMAINS);
            REMAINS.forEach(name -> counts.read(name, count -> (int) count.number(0, Integer.MAX_VALUE))
                    .ifPresent(count -> remains.put(name, count)));
        });
        return Map.copyOf(remains);
    }

    /** On one line, and with nothing that a terminal would act on. */
    private static String prose(YamlValue.Keys file, String key) {
        return file.read(key, entry -> entry.isNull() ? "" : entry.text().replaceAll("[\\s\\p{C}]+", " "))
                .orElse("");
    }

    private static Map<String, Set<String>> ignorable() {
        Map<String, Set<String>> words = new LinkedHashMap<>();
        words.put("messages", ArrowReader.MESSAGES.keySet());
        words.put("events", Vocabulary.EVENTS.keySet());
        List.copyOf(words.values()).forEach(names -> names.forEach(name -> words.put(name, Set.of(name))));
        return Collections.unmodifiableMap(words);
    }
}
