package org.mmeengine.app.lab.scenario.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.mmeengine.api.StateChange;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.chart.Chart;

/** The transitions that some runs took, and the states that they were in. */
public final class Coverage {
    private static final Pattern GROUP = Pattern.compile("class=\"([^\"]*)\" data-(state|transition)=\"([^\"]*)\"");

    private final Map<String, Set<Integer>> transitions = new HashMap<>();
    private final Map<String, Set<String>> states = new HashMap<>();

    public Coverage(List<RunResult> outcomes) {
        outcomes.forEach(outcome -> outcome.ladder().forEach(row -> {
            if (row instanceof LadderRow.Change moved) {
                StateChange change = moved.change();
                transitions
                        .computeIfAbsent(change.chart(), chart -> new HashSet<>())
                        .add(change.transition());
                states.computeIfAbsent(change.chart(), chart -> new HashSet<>()).add(change.to());
            }
        }));
    }

    boolean touches(Chart chart) {
        return states.containsKey(chart.name());
    }

    public List<Chart.Transition> untaken(Chart chart) {
        Set<Integer> taken = transitions.getOrDefault(chart.name(), Set.of());
        return chart.transitions().stream()
                .filter(transition -> !taken.contains(transition.index()))
                .toList();
    }

    /** The chart's SVG, with the path marked. */
    String picture(Chart chart) {
        Set<String> marked = new HashSet<>();
        states.getOrDefault(chart.name(), Set.of()).forEach(state -> marked.add("state " + state));
        transitions.getOrDefault(chart.name(), Set.of()).forEach(index -> marked.add("transition " + index));
        String svg = chart.picture();
        return GROUP.matcher(svg.substring(svg.indexOf("<svg")))
                .replaceAll(group -> marked.contains(group.group(2) + " " + group.group(3))
                        ? "class=\"$1 marked\" data-$2=\"$3\""
                        : "$0");
    }
}
