package org.mmeengine.internal.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A statechart as its SCXML file has it. States and transitions are in the file's order.
 *
 * @param words what its picture says of the way in. They change nothing in how it runs
 */
public record Chart(String name, List<State> states, List<Transition> transitions, Map<String, String> words) {
    /** The names of the charts in the jar. */
    public static final List<String> BUNDLED = List.of(
            "srvcc-ps-to-cs",
            "srvcc-msc-leg",
            "srvcc-ps-relocation",
            "srvcc-cs-to-ps",
            "hrpd-session",
            "hrpd-to-eutran");

    private static final Map<String, Chart> LOADED = new ConcurrentHashMap<>();

    /**
     * A state. The first child of a state, or of the chart, is its initial one.
     *
     * @param rests whether an instance may stay here for good, as no work in progress
     * @param timeout the name of a duration, and of the trigger that fires when the state has lasted so long
     * @param isDeadline whether that time runs on while a failing store holds the output back
     */
    public record State(
            String id,
            @Nullable String parent,
            boolean isFinal,
            boolean rests,
            @Nullable String timeout,
            boolean isDeadline,
            List<String> onEntry,
            List<String> onExit,
            String title) {}

    /** A transition. With no target it is internal: no state is left or entered, and the timeout runs on. */
    public record Transition(
            int index,
            String source,
            List<String> triggers,
            @Nullable String guard,
            @Nullable String target,
            List<String> actions,
            Map<String, String> words) {}

    public static Chart bundled(String name) {
        return LOADED.computeIfAbsent(name, key -> ScxmlReader.read(resource(key + ".scxml")));
    }

    /** The chart's picture, as SVG. Its groups carry {@code data-state} and {@code data-transition}. */
    public String picture() {
        return resource(name + ".svg");
    }

    private static String resource(String file) {
        try (InputStream in = Chart.class.getResourceAsStream("/org/mmeengine/statecharts/" + file)) {
            return new String(requireNonNull(in, file).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public State state(String id) {
        return states.stream()
                .filter(state -> state.id.equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " has no state " + id));
    }

    /** The states directly inside a state, or with null those at the top. */
    public List<State> children(@Nullable String parent) {
        return states.stream()
                .filter(state -> Objects.equals(state.parent, parent))
                .toList();
    }

    /** The states that have none inside them. An instance is always in exactly one. */
    public List<State> leaves() {
        return states.stream().filter(state -> children(state.id).isEmpty()).toList();
    }

    /** A state and those around it, innermost first. */
    public List<State> lineage(String id) {
        List<State> lineage = new ArrayList<>();
        for (String next = id; next != null; next = state(next).parent) {
            lineage.add(state(next));
        }
        return lineage;
    }

    /** The leaf that is reached by entering a state, or with null the chart. */
    State initialLeaf(@Nullable String id) {
        List<State> children = children(id);
        return children.isEmpty() ? state(requireNonNull(id)) : initialLeaf(children.get(0).id);
    }
}
