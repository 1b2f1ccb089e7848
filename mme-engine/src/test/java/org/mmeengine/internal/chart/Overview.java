package org.mmeengine.internal.chart;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The part of a chart that its overview shows: the main flow, some side paths, and the states that those touch. */
record Overview(Chart chart, List<Chart.Transition> transitions) {
    /** Each is a source state and a trigger, and means the first such transition. More would not fit a screen. */
    private static final Map<String, List<String>> SIDE_PATHS = Map.of(
            "srvcc-ps-to-cs",
            List.of(
                    "requesting msc-accepted",
                    "joining ps-settled",
                    "preparing msc-failed",
                    "preparing cancel-srvcc",
                    "executing ps-to-cs-complete-notification",
                    "executing cancel-srvcc",
                    "executing complete-timeout",
                    "acknowledging acknowledge-srvcc",
                    "after-command ps-to-cs-complete-notification",
                    "cancelling msc-cancelled"),
            "srvcc-msc-leg",
            List.of(
                    "requesting rejected",
                    "requesting no-response",
                    "prepared cancel",
                    "executing cancel",
                    "executing given-up",
                    "recalling cancel-refused",
                    "listening late-window",
                    "commanded ps-to-cs-complete-notification",
                    "cancelling cancel-acknowledged"),
            "srvcc-ps-relocation",
            List.of(
                    "executing ps-relocation-completed",
                    "relocating ps-relocation-failed",
                    "relocating voice-ended",
                    "awaiting-voice voice-completed",
                    "awaiting-both ps-relocation-completed",
                    "awaiting-deletion voice-bearer-deleted"),
            "srvcc-cs-to-ps",
            List.of(
                    "requested reject-cs-to-ps",
                    "requested cs-to-ps-cancel-notification",
                    "executing complete-timeout",
                    "executing cs-to-ps-cancel-notification"),
            "hrpd-session",
            List.of(
                    "pre-registered redirect-hrpd",
                    "redirecting redirected",
                    "redirecting redirection-failed",
                    "preparing ho-ready",
                    "forwarding hrpd-forwarding-ready",
                    "handing-over ho-complete",
                    "handing-over ho-failure",
                    "releasing release-delay"),
            "hrpd-to-eutran",
            List.of("on-hrpd hrpd-to-eutran-answer", "on-hrpd handover-timeout"));

    static Overview of(Chart chart) {
        Stream<Chart.Transition> main = chart.transitions().stream().filter(Overview::isMain);
        Stream<Chart.Transition> side = SIDE_PATHS.get(chart.name()).stream().map(path -> find(chart, path));
        return new Overview(chart, Stream.concat(main, side).toList());
    }

    private static Chart.Transition find(Chart chart, String path) {
        return chart.transitions().stream()
                .filter(transition ->
                        transition.triggers().stream().anyMatch(on -> path.equals(transition.source() + " " + on)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(chart.name() + " has no transition " + path));
    }

    static boolean isMain(Chart.Transition transition) {
        return transition.words().containsKey("main");
    }

    /** The states at which an arrow starts or ends, in the file's order. */
    List<Chart.State> states() {
        return chart.states().stream()
                .filter(state -> transitions.stream()
                        .anyMatch(arrow ->
                                state.id().equals(arrow.source()) || state.id().equals(arrow.target())))
                .toList();
    }

    /** The shown states among a state and those around it, innermost first. */
    List<Chart.State> lineage(String id) {
        return chart.lineage(id).stream().filter(states()::contains).toList();
    }

    Chart.State initial() {
        return lineage(chart.initialLeaf(null).id()).get(0);
    }
}
