package org.mmeengine.app.scenario;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.model.UeId;

/** Reads a scenario file. docs/scenarios.md gives the format. */
public final class ScenarioReader {
    /** The size of the largest file. */
    public static final int MOST_OCTETS = 512 * 1024;

    static final int VERSION = 1;
    static final List<String> KEYS = List.of(
            "version",
            "title",
            "purpose",
            "clause",
            "settings",
            "mmes",
            "mscs",
            "accessNodes",
            "ue",
            "ignore",
            "steps",
            "remains");
    static final List<String> REMAINS = Stream.concat(Chart.BUNDLED.stream(), Stream.of(Scenario.TRANSACTIONS))
            .toList();

    /** The words of {@code ignore}, and the names that each stands for. */
    static final Map<String, Set<String>> IGNORABLE = ignorable();

    private ScenarioReader() {}

    /**
     * Reads a file in any Unicode encoding.
     *
     * @throws ScenarioException whatever is wrong with it
     */
    public static Scenario read(byte[] octets) {
        Entry root = YamlFile.read(octets);
        root.require(root.isMap(), "must have the form name: value, with a list under steps");
        // First, as a later format may have keys that this one does not know.
        Entry version = root.entries().get("version");
        if (version != null) {
            long number = version.number(1, Integer.MAX_VALUE);
            version.require(
                    number <= VERSION, number + " needs a later release of mme; this one reads version " + VERSION);
        }
        Entry.Keys file = root.keys(KEYS);
        NodeReader nodes = new NodeReader(file);
        List<Step> steps = new StepReader(nodes, file.or("ue", UeId.class, Defaults.UE)).read(file.required("steps"));

        Set<String> ignored = new HashSet<>();
        file.optional("ignore")
                .ifPresent(list ->
                        list.items().forEach(item -> ignored.addAll(IGNORABLE.get(item.oneOf(IGNORABLE.keySet())))));
        Map<String, Integer> remains = new HashMap<>();
        file.map("remains")
                .keys(REMAINS)
                .entries()
                .forEach((name, count) -> remains.put(name, (int) count.number(0, Integer.MAX_VALUE)));
        return new Scenario(
                prose(file, "title"),
                prose(file, "purpose"),
                prose(file, "clause"),
                nodes.all(),
                Set.copyOf(ignored),
                Map.copyOf(remains),
                steps,
                file.optional("remains")
                        .map(Entry::line)
                        .orElse(steps.get(steps.size() - 1).line()));
    }

    /** On one line, and with nothing that a terminal would act on. */
    private static String prose(Entry.Keys file, String key) {
        Entry entry = file.map(key);
        return entry.isNull() ? "" : entry.text().replaceAll("[\\s\\p{C}]+", " ");
    }

    private static Map<String, Set<String>> ignorable() {
        Map<String, Set<String>> words = new LinkedHashMap<>();
        words.put("messages", ArrowReader.MESSAGES.keySet());
        words.put("events", Vocabulary.EVENTS.keySet());
        List.copyOf(words.values()).forEach(names -> names.forEach(name -> words.put(name, Set.of(name))));
        return Collections.unmodifiableMap(words);
    }
}
