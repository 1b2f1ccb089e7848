package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mmeengine.internal.chart.Chart;

/** Puts a chart that lacks a transition into an engine, to show that tests notice. */
public final class FaultyCharts {
    private FaultyCharts() {}

    /** The trigger moves to a final state, so that the chart still loads. */
    public static Consumer<MmeEngine.Builder> without(String chart, String source, String trigger) {
        Chart sound = Chart.bundled(chart);
        String end = sound.states().stream()
                .filter(Chart.State::isFinal)
                .findFirst()
                .orElseThrow()
                .id();
        List<Chart.Transition> transitions = new ArrayList<>();
        for (Chart.Transition t : sound.transitions()) {
            List<String> others = t.triggers().stream()
                    .filter(name -> !(name.equals(trigger) && t.source().equals(source)))
                    .toList();
            transitions.add(
                    new Chart.Transition(t.index(), t.source(), others, t.guard(), t.target(), t.actions(), t.words()));
        }
        assertThat(transitions).isNotEqualTo(sound.transitions());
        transitions.add(
                new Chart.Transition(transitions.size(), end, List.of(trigger), null, null, List.of(), Map.of()));
        Chart faulty = new Chart(chart, sound.states(), transitions, sound.words());
        return builder -> builder.charts = name -> name.equals(chart) ? faulty : Chart.bundled(name);
    }
}
