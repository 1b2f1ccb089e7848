package org.mmeengine.internal.chart;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.hrpd.S101;
import org.mmeengine.internal.srvcc.Sv;

/**
 * Draws a chart as SVG, in one column that fits a page. Each transition is a row of its state. The arrows of the main flow
 * run down the left, and the others up and down the right, in a lane for each target. The picture has no ids and every
 * style is under one class, so a page can inline several.
 */
final class ChartPicture {
    private static final String STYLE = """
            <style>
            .mme-chart text{font:12px Arial,Helvetica,"Liberation Sans",sans-serif;fill:#52606d}
            .mme-chart .name{font-size:14px;font-weight:700;fill:#1f2933}
            .mme-chart .count{font-size:14px;font-weight:700;fill:#b93800;text-anchor:end}
            .mme-chart .id{font-weight:700}
            .mme-chart .note{font-style:italic}
            .mme-chart .if{fill:#7b2cbf}
            .mme-chart .sends{fill:#1d4ed8}
            .mme-chart .tells{fill:#0b6b57}
            .mme-chart .to{text-anchor:end}
            .mme-chart .main text{font-weight:700}
            .mme-chart .main .on{fill:#1f2933}
            .mme-chart .state rect{fill:#eef3fc;stroke:#3e5c8a;stroke-width:1.2}
            .mme-chart .state rect.outer{fill:#3e5c8a;fill-opacity:.03;stroke:#8fa1bb}
            .mme-chart .state rect.final{fill:#f0f2f4;stroke:#323f4b}
            .mme-chart .rule{stroke:#d5dbe3}
            .mme-chart .line{fill:none;stroke:#9aa5b1;stroke-width:1.1;stroke-linejoin:round}
            .mme-chart .tip{fill:#9aa5b1}
            .mme-chart .main .line{stroke:#1f2933;stroke-width:2.4}
            .mme-chart .main .tip{fill:#1f2933;stroke:#1f2933}
            .mme-chart .state.marked rect{fill:#ffe8c7;stroke:#d9480f;stroke-width:2}
            .mme-chart .state.marked rect.outer{fill-opacity:.2}
            .mme-chart .transition.marked .line{stroke:#d9480f;stroke-width:2.6}
            .mme-chart .transition.marked .tip{fill:#d9480f;stroke:#d9480f;stroke-width:2}
            .mme-chart .transition.marked text{fill:#b93800;font-weight:700}
            </style>""";

    private static final int LEFT = 52;
    private static final int RIGHT = 740;
    private static final int NESTING = 12;
    private static final int HEADING = 44;
    private static final int GAP = 10;
    private static final int LANE = 14;

    private record Box(int left, int top, int right, int bottom) {}

    private final StringBuilder svg = new StringBuilder();
    private final Chart chart;
    private final Map<String, Box> boxes = new HashMap<>();
    private final Map<Chart.Transition, Integer> rows = new HashMap<>();
    private final List<String> lanes;

    private ChartPicture(Chart chart) {
        this.chart = chart;
        lanes = chart.transitions().stream()
                .filter(this::takesALane)
                .map(Chart.Transition::target)
                .distinct()
                .toList();
    }

    static String draw(Chart chart) {
        return new ChartPicture(chart).draw();
    }

    private static boolean isMain(Chart.Transition transition) {
        return transition.words().containsKey("main");
    }

    /** An ending off the main flow is only named, as its long arrow would hide the others. */
    private boolean takesALane(Chart.Transition transition) {
        return transition.target() != null
                && !isMain(transition)
                && !chart.state(transition.target()).isFinal();
    }

    private String draw() {
        Caption start = Caption.of(chart.words());
        int height = place(null, 0, 2 * GAP + start.height()) + GAP;
        add("""
                <svg xmlns="http://www.w3.org/2000/svg" class="mme-chart" data-chart="%1$s" role="img" \
                aria-label="Statechart %1$s" width="%2$s" height="%3$s" viewBox="0 0 %2$s %3$s">
                %4$s
                <rect width="%2$s" height="%3$s" fill="#fff"/>""", chart.name(), RIGHT + (lanes.size() + 2) * LANE, height, STYLE);
        chart.states().forEach(this::state);
        add("<g class=\"initial main\"><circle cx=\"18\" cy=\"18\" r=\"6\" fill=\"#1f2933\"/>");
        write(start, LEFT + GAP, GAP);
        arrow(18, 18, 18, chart.initialLeaf(null).id(), true);
        add("</g>");
        chart.transitions().forEach(this::transition);
        return svg + "</svg>\n";
    }

    /** Places the states inside one from this height down, and returns where they end. */
    private int place(String parent, int depth, int from) {
        int y = from;
        for (Chart.State state : chart.children(parent)) {
            int top = y;
            y = place(state.id(), depth + 1, y + HEADING)
                    + (isOuter(state) && !own(state).isEmpty() ? Caption.LINE_HEIGHT + GAP : 0);
            for (Chart.Transition transition : own(state)) {
                rows.put(transition, y);
                y += Caption.of(transition.words()).height() + GAP;
            }
            int left = LEFT + depth * NESTING;
            boxes.put(state.id(), new Box(left, top, state.isFinal() ? left + 200 : RIGHT - depth * NESTING, y));
            y += state.isFinal() ? GAP : 2 * GAP;
        }
        return y == from ? y : y - GAP;
    }

    private boolean isOuter(Chart.State state) {
        return !chart.children(state.id()).isEmpty();
    }

    /** In the file's order, in which the first whose condition holds is taken. */
    private List<Chart.Transition> own(Chart.State state) {
        return chart.transitions().stream()
                .filter(transition -> transition.source().equals(state.id()))
                .toList();
    }

    private void state(Chart.State state) {
        Box box = boxes.get(state.id());
        add("<g class=\"state\" data-state=\"%s\">", state.id());
        for (int inset : state.isFinal() ? List.of(0, 3) : List.of(0)) {
            add(
                    "<rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"%s\"/>",
                    state.isFinal() ? "final" : isOuter(state) ? "outer" : "leaf",
                    box.left + inset,
                    box.top + inset,
                    box.right - box.left - 2 * inset,
                    box.bottom - box.top - 2 * inset,
                    8 - inset);
        }
        text("name", box.left + GAP, box.top + 19, state.title());
        text("count", box.right - GAP, box.top + 19, "");
        text("id", box.left + GAP, box.top + 35, state.id() + timer(state));
        if (isOuter(state) && !own(state).isEmpty()) {
            text(
                    "note",
                    box.left + GAP,
                    rows.get(own(state).get(0)) - 7,
                    "In any state of " + state.id() + ", unless that state has a row for it:");
        }
        add("</g>");
    }

    private static String timer(Chart.State state) {
        Map<String, Duration> defaults =
                new HashMap<>(Sv.timeouts(SvSettings.builder().build()));
        defaults.putAll(S101.timeouts(S101Settings.builder().build()));
        return state.timeout() == null
                ? ""
                : " · timer " + state.timeout() + ", "
                        + defaults.get(state.timeout()).toSeconds() + " s";
    }

    private void transition(Chart.Transition transition) {
        Box box = boxes.get(transition.source());
        int top = rows.get(transition);
        String target = transition.target();
        add("<g class=\"transition%s\" data-transition=\"%s\">", isMain(transition) ? " main" : "", transition.index());
        add(
                "<title>%s%s / %s</title>",
                String.join(" ", transition.triggers()),
                transition.guard() == null ? "" : " [" + transition.guard() + "]",
                String.join(", ", transition.actions()));
        add("<path class=\"rule\" d=\"M%s %sH%s\"/>", box.left + GAP, top, box.right - GAP);
        write(Caption.of(transition.words()), box.left + GAP, top + 4);
        text("to", box.right - GAP, top + 16, target == null ? "stays" : "→ " + target);
        if (isMain(transition)) {
            long before = chart.transitions().stream()
                    .limit(transition.index())
                    .filter(ChartPicture::isMain)
                    .count();
            arrow(box.left, top + 12, before % 2 == 0 ? 34 : 18, target, true);
        } else if (takesALane(transition)) {
            arrow(box.right, top + 12, RIGHT + (lanes.size() - lanes.indexOf(target) + 1) * LANE - 6, target, false);
        }
        add("</g>");
    }

    /** From a point to a lane, along it, and into the side of a state's title. */
    private void arrow(int x, int y, int lane, String target, boolean fromTheLeft) {
        Box to = boxes.get(target);
        int side = fromTheLeft ? to.left : to.right;
        int back = fromTheLeft ? -8 : 8;
        add("<path class=\"line\" d=\"M%s %sH%sV%sH%s\"/>", x, y, lane, to.top + 15, side + back);
        add("<path class=\"tip\" d=\"M%s %sl%s -4v8z\"/>", side, to.top + 15, back);
    }

    private void write(Caption caption, int x, int top) {
        for (int row = 0; row < caption.lines().size(); row++) {
            Caption.Line line = caption.lines().get(row);
            text(
                    line.style(),
                    x + (line.style().equals("on") ? 0 : 16),
                    top + row * Caption.LINE_HEIGHT + 12,
                    line.text());
        }
    }

    private void text(String style, int x, int y, String words) {
        add("<text class=\"%s\" x=\"%s\" y=\"%s\">%s</text>", style, x, y, words);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(format.formatted(values)).append('\n');
    }
}
