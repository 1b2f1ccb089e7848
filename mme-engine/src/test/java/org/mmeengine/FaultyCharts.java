package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.mmeengine.internal.chart.Chart;

/** Puts a chart that lacks a transition into an engine, to show that tests notice. */
public final class FaultyCharts {
    private FaultyCharts() {}

    /** The transition stays in the chart, so that its actions are still bound, but nothing triggers it. */
    public static Consumer<MmeEngine.Builder> without(String chart, String source, String trigger) {
        Chart sound = Chart.bundled(chart);
        List<Chart.Transition> transitions = sound.transitions().stream()
                .map(t -> !t.source().equals(source)
                        ? t
                        : new Chart.Transition(
                                t.index(),
                                source,
                                t.triggers().stream()
                                        .map(name -> name.equals(trigger) ? "never" : name)
                                        .toList(),
                                t.guard(),
                                t.target(),
                                t.actions(),
                                t.words()))
                .toList();
        assertThat(transitions).isNotEqualTo(sound.transitions());
        Chart faulty = new Chart(chart, sound.states(), transitions, sound.words());
        return builder -> builder.charts = name -> name.equals(chart) ? faulty : Chart.bundled(name);
    }
}
