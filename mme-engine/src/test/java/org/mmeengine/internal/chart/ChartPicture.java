package org.mmeengine.internal.chart;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.math.KVectorChain;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkNode;

/** Draws a chart as SVG. It has no ids and every style is under one class, so a page can inline several. */
final class ChartPicture {
    private static final String STYLE = """
            <style>
            .mme-chart text{font:11px Menlo,Consolas,"DejaVu Sans Mono","Liberation Mono",monospace;fill:#1f2933}
            .mme-chart .name{font-size:13px;font-weight:700}
            .mme-chart .count{font-size:13px;font-weight:700;fill:#b93800;text-anchor:end}
            .mme-chart .note{fill:#52606d;font-style:italic}
            .mme-chart .guard{fill:#7b2cbf}
            .mme-chart .action{fill:#0b6b57}
            .mme-chart .state rect{fill:#e8f0fb;stroke:#3e5c8a;stroke-width:1.2}
            .mme-chart .state rect.outer{fill:#3e5c8a;fill-opacity:.04;stroke:#8fa1bb}
            .mme-chart .state rect.final{fill:#f0f2f4;stroke:#323f4b}
            .mme-chart .line{fill:none;stroke:#616e7c;stroke-width:1.2;stroke-linejoin:round}
            .mme-chart .tip{fill:#616e7c}
            .mme-chart .state.marked rect{fill:#ffe8c7;stroke:#d9480f;stroke-width:2}
            .mme-chart .state.marked rect.outer{fill-opacity:.2}
            .mme-chart .transition.marked .line{stroke:#d9480f;stroke-width:2.6}
            .mme-chart .transition.marked .tip{fill:#d9480f;stroke:#d9480f;stroke-width:2}
            .mme-chart .transition.marked text,.mme-chart .transition.marked tspan{fill:#b93800;font-weight:700}
            </style>""";

    private final StringBuilder svg = new StringBuilder();
    private final Chart chart;
    private final ChartLayout layout;

    private ChartPicture(Chart chart) {
        this.chart = chart;
        layout = new ChartLayout(chart);
    }

    static String draw(Chart chart) {
        return new ChartPicture(chart).draw();
    }

    private String draw() {
        add("""
                <svg xmlns="http://www.w3.org/2000/svg" class="mme-chart" data-chart="%1$s" role="img" \
                aria-label="Statechart %1$s" width="%2$s" height="%3$s" viewBox="0 0 %2$s %3$s">
                %4$s
                <rect width="%2$s" height="%3$s" fill="#fff"/>""", chart.name(), layout.root.getWidth(), layout.root.getHeight(), STYLE);
        chart.states().forEach(this::state);
        layout.initialArrows.forEach(this::initial);
        chart.transitions().forEach(this::transition);
        return svg + "</svg>\n";
    }

    private void state(Chart.State state) {
        ElkNode box = layout.boxes.get(state.id());
        ElkNode heading = layout.headings.get(state.id());
        KVector text = ElkUtil.absolutePosition(heading).add(ChartLayout.MARGIN, 18);
        add("<g class=\"state\" data-state=\"%s\">", state.id());
        if (state.isFinal()) {
            outline(box, 0, "final");
            outline(box, 3, "final");
        } else {
            outline(box, 0, box.isHierarchical() ? "outer" : "leaf");
        }
        text("name", text, state.id());
        text("count", text.add(heading.getWidth() - 2 * ChartLayout.MARGIN, 0), "");
        List<String> notes = Caption.of(state).lines();
        for (int row = 0; row < notes.size(); row++) {
            text("note", line(below(state), row), notes.get(row));
        }
        add("</g>");
    }

    private void outline(ElkNode box, int inset, String style) {
        KVector at = ElkUtil.absolutePosition(box).add(inset, inset);
        add(
                "<rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"%s\"/>",
                style, at.x, at.y, box.getWidth() - 2 * inset, box.getHeight() - 2 * inset, 8 - inset);
    }

    private void initial(ElkEdge edge) {
        KVector at = ElkUtil.absolutePosition(edge.getSources().get(0)).add(6, 6);
        add("<g class=\"initial\"><circle cx=\"%s\" cy=\"%s\" r=\"6\" fill=\"#1f2933\"/>", at.x, at.y);
        arrow(edge);
        add("</g>");
    }

    private void transition(Chart.Transition transition) {
        add("<g class=\"transition\" data-transition=\"%s\">", transition.index());
        if (transition.target() == null) {
            Chart.State state = chart.state(transition.source());
            int row = Caption.of(state).lines().size()
                    + Caption.internalTransitions(chart, state).indexOf(transition);
            text("label", line(below(state), row), Caption.inState(transition));
        } else {
            ElkEdge edge = layout.arrows.get(transition);
            arrow(edge);
            List<String> lines = Caption.onArrow(transition).lines();
            for (int row = 0; row < lines.size(); row++) {
                text("label", line(ElkUtil.absolutePosition(edge.getLabels().get(0)), row), lines.get(row));
            }
        }
        add("</g>");
    }

    private void arrow(ElkEdge edge) {
        KVectorChain points = ElkUtil.createVectorChain(edge.getSections().get(0))
                .offset(ElkUtil.absolutePosition(edge.getContainingNode()));
        KVector tip = points.getLast();
        KVector back = points.get(points.size() - 2).clone().sub(tip).normalize();
        KVector base = back.clone().scale(8).add(tip);
        add("<polyline class=\"line\" points=\"%s\"/>", points(points));
        add(
                "<polygon class=\"tip\" points=\"%s\"/>",
                points(List.of(
                        tip,
                        base.clone().add(4 * back.y, -4 * back.x),
                        base.clone().add(-4 * back.y, 4 * back.x))));
    }

    private static String points(List<KVector> points) {
        return points.stream().map(p -> Math.round(p.x) + "," + Math.round(p.y)).collect(Collectors.joining(" "));
    }

    private KVector below(Chart.State state) {
        return ElkUtil.absolutePosition(layout.headings.get(state.id()))
                .add(ChartLayout.MARGIN, ChartLayout.TITLE_HEIGHT);
    }

    /** The start of a row's baseline. */
    private static KVector line(KVector corner, int row) {
        return corner.add(0, row * Caption.LINE_HEIGHT + 10);
    }

    private void text(String style, KVector at, String words) {
        String coloured = words.replaceAll("/ .*", "<tspan class=\"action\">$0</tspan>")
                .replaceAll("\\[.*]", "<tspan class=\"guard\">$0</tspan>");
        add("<text class=\"%s\" x=\"%s\" y=\"%s\">%s</text>", style, at.x, at.y, coloured);
    }

    /** Whole pixels only: JDKs differ in how they print a double. */
    private void add(String format, Object... values) {
        Object[] rounded = Stream.of(values)
                .map(value -> value instanceof Double d ? Math.round(d) : value)
                .toArray();
        svg.append(format.formatted(rounded)).append('\n');
    }
}
