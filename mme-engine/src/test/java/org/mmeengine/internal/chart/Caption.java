package org.mmeengine.internal.chart;

import java.util.ArrayList;
import java.util.List;

/** Lines of monospaced text. Their size comes from counting characters, so no installed font changes a picture. */
record Caption(List<String> lines) {
    static final int LINE_HEIGHT = 14;
    private static final double CHARACTER_WIDTH = 6.7;

    /** A trigger a line, then the guard, then an action a line. */
    static Caption onArrow(Chart.Transition transition) {
        List<String> lines = new ArrayList<>(transition.triggers());
        if (transition.guard() != null) {
            lines.add("[" + transition.guard() + "]");
        }
        transition.actions().forEach(action -> lines.add("/ " + action));
        return new Caption(lines);
    }

    /** An internal transition, on one line. */
    static String inState(Chart.Transition transition) {
        return String.join(", ", transition.triggers())
                + (transition.guard() == null ? "" : " [" + transition.guard() + "]")
                + actions(transition.actions());
    }

    /** What a state itself does. */
    static Caption of(Chart.State state) {
        List<String> lines = new ArrayList<>();
        if (state.rests()) {
            lines.add("at rest");
        }
        if (state.timeout() != null) {
            lines.add("timer: " + state.timeout());
        }
        if (!state.onEntry().isEmpty()) {
            lines.add("entry" + actions(state.onEntry()));
        }
        if (!state.onExit().isEmpty()) {
            lines.add("exit" + actions(state.onExit()));
        }
        return new Caption(lines);
    }

    /** Everything below a state's name: what it does, then its internal transitions. */
    static Caption inside(Chart chart, Chart.State state) {
        List<String> lines = new ArrayList<>(of(state).lines);
        internalTransitions(chart, state).forEach(transition -> lines.add(inState(transition)));
        return new Caption(lines);
    }

    static List<Chart.Transition> internalTransitions(Chart chart, Chart.State state) {
        return chart.transitions().stream()
                .filter(transition ->
                        transition.target() == null && transition.source().equals(state.id()))
                .toList();
    }

    private static String actions(List<String> names) {
        return names.isEmpty() ? "" : " / " + String.join(", ", names);
    }

    int width() {
        return (int) Math.ceil(lines.stream().mapToInt(String::length).max().orElse(0) * CHARACTER_WIDTH);
    }

    int height() {
        return lines.size() * LINE_HEIGHT;
    }
}
