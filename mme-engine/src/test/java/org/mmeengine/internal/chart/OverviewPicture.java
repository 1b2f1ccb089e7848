package org.mmeengine.internal.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.math.KVectorChain;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Draws an {@link Overview} as SVG. ELK's layered algorithm places the boxes, the arrows and their captions. */
final class OverviewPicture {
    private static final String STYLE = """
            <style>
            text{font:12px Arial,Helvetica,"Liberation Sans",sans-serif;fill:#1f2933;text-anchor:middle}
            .name{font-weight:700}
            .if{fill:#7b2cbf}
            .sends{fill:#1d4ed8}
            .tells{fill:#0b6b57}
            .left{text-anchor:start}
            .box{fill:#eef3fc;stroke:#3e5c8a;stroke-width:1.2}
            .outer{fill:#fff;stroke:#8fa1bb;stroke-dasharray:6 3}
            .final{fill:#e4e7eb;stroke:#323f4b;stroke-width:2}
            .line{fill:none;stroke:#7b8794;stroke-width:1.1;stroke-linejoin:round}
            .tip{fill:#7b8794}
            .main .line{stroke:#1f2933;stroke-width:2.4}
            .main .tip{fill:#1f2933;stroke:#1f2933}
            </style>""";

    private static final int LINE = 14;
    private static final int LEGEND = 26;
    private static final int MIN_WIDTH = 900;
    /** Wide enough for DejaVu Sans, the widest usual stand-in for Arial. */
    private static final double CHARACTER = 6.6;

    private record Arrow(ElkEdge edge, Caption caption, boolean isMain, String name) {}

    private final StringBuilder svg = new StringBuilder();
    private final ElkNode graph = ElkGraphUtil.createGraph();
    private final ElkNode start = ElkGraphUtil.createNode(graph);
    private final Map<Chart.State, ElkNode> boxes = new LinkedHashMap<>();
    private final List<Arrow> arrows = new ArrayList<>();
    private final Overview overview;

    private OverviewPicture(Overview overview) {
        this.overview = overview;
    }

    static String draw(Overview overview) {
        OverviewPicture picture = new OverviewPicture(overview);
        picture.layOut();
        return picture.draw();
    }

    private void layOut() {
        Chart chart = overview.chart();
        graph.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
        configure(graph, new ElkPadding(10));
        resize(start, Caption.brief(chart.words()), 8, 2);
        for (Chart.State state : overview.states()) {
            List<Chart.State> lineage = overview.lineage(state.id());
            ElkNode box = ElkGraphUtil.createNode(lineage.size() > 1 ? boxes.get(lineage.get(1)) : graph);
            configure(box, new ElkPadding(22, 12, 8, 12));
            resize(box, Caption.of(state), 24, 6);
            boxes.put(state, box);
        }
        connect(start, boxes.get(overview.initial()), new Caption(List.of()), true, "start");
        for (Chart.Transition transition : overview.transitions()) {
            connect(
                    boxes.get(chart.state(transition.source())),
                    boxes.get(chart.state(transition.target())),
                    Caption.brief(transition.words()),
                    Overview.isMain(transition),
                    String.valueOf(transition.index()));
        }
        new RecursiveGraphLayoutEngine().layout(graph, new BasicProgressMonitor());
    }

    private static void configure(ElkNode parent, ElkPadding padding) {
        parent.setProperty(LayeredOptions.DIRECTION, Direction.DOWN)
                .setProperty(LayeredOptions.SPACING_NODE_NODE, 12.0)
                .setProperty(LayeredOptions.PADDING, padding)
                .setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST)
                .setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX)
                .setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 12.0)
                .setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 9.0)
                .setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 6.0);
    }

    private static void resize(ElkShape shape, Caption caption, int extraWidth, int extraHeight) {
        int characters = caption.lines().stream()
                .mapToInt(line -> line.text().length())
                .max()
                .orElseThrow();
        shape.setDimensions(
                Math.ceil(characters * CHARACTER) + extraWidth, caption.lines().size() * LINE + extraHeight);
    }

    private void connect(ElkNode from, ElkNode to, Caption caption, boolean isMain, String name) {
        ElkEdge edge = ElkGraphUtil.createSimpleEdge(from, to);
        edge.setProperty(LayeredOptions.PRIORITY_STRAIGHTNESS, isMain ? 10 : 0);
        if (!caption.lines().isEmpty()) {
            ElkLabel label = ElkGraphUtil.createLabel(name, edge);
            label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, from != to);
            resize(label, caption, 8, 2);
        }
        arrows.add(new Arrow(edge, caption, isMain, name));
    }

    private String draw() {
        double width = Math.max(graph.getWidth(), MIN_WIDTH);
        double height = graph.getHeight() + LEGEND;
        add("""
                <svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="Overview of %s" \
                width="%2$.0f" height="%3$.0f" viewBox="0 0 %2$.0f %3$.0f">
                %4$s
                <rect width="100%%" height="100%%" fill="#fff"/>""", overview.chart().name(), width, height, STYLE);
        write(Caption.brief(overview.chart().words()), start);
        boxes.forEach(this::box);
        arrows.forEach(this::arrow);
        add("""
                <text class="left" x="10" y="%.0f"><tspan class="name">%s.</tspan> Thick arrows are the main flow. \
                Black: what arrives. <tspan class="if">Purple: a condition.</tspan> \
                <tspan class="sends">Blue: a message sent.</tspan> \
                <tspan class="tells">Green: an event for the host.</tspan></text>""", height - 9, overview.chart().name());
        return svg + "</svg>\n";
    }

    private void box(Chart.State state, ElkNode box) {
        KVector at = ElkUtil.absolutePosition(box);
        add(
                "<g data-state=\"%s\"><rect class=\"%s\" x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"7\"/>",
                state.id(),
                box.isHierarchical() ? "outer" : state.isFinal() ? "final" : "box",
                at.x,
                at.y,
                box.getWidth(),
                box.getHeight());
        if (box.isHierarchical()) {
            add("<text class=\"name left\" x=\"%.0f\" y=\"%.0f\">%s</text>", at.x + 8, at.y + 15, state.id());
        } else {
            write(Caption.of(state), box);
        }
        add("</g>");
    }

    private void arrow(Arrow arrow) {
        KVectorChain points = ElkUtil.createVectorChain(
                        arrow.edge().getSections().get(0))
                .offset(ElkUtil.absolutePosition(arrow.edge().getContainingNode()));
        KVector tip = points.getLast();
        KVector before = points.get(points.size() - 2);
        add("<g class=\"%s\" data-transition=\"%s\">", arrow.isMain() ? "main" : "side", arrow.name());
        add(
                "<polyline class=\"line\" points=\"%s\"/>",
                points.stream()
                        .map(point -> Math.round(point.x) + "," + Math.round(point.y))
                        .collect(Collectors.joining(" ")));
        add(
                "<path class=\"tip\" d=\"M0 0l-7 -4v8z\" transform=\"translate(%.0f %.0f) rotate(%d)\"/>",
                tip.x, tip.y, Math.round(Math.toDegrees(Math.atan2(tip.y - before.y, tip.x - before.x))));
        for (ElkLabel label : arrow.edge().getLabels()) {
            KVector at = ElkUtil.absolutePosition(label);
            add(
                    "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" fill=\"#fff\"/>",
                    at.x, at.y, label.getWidth(), label.getHeight());
            write(arrow.caption(), label);
        }
        add("</g>");
    }

    /** Writes a caption in the middle of a shape. */
    private void write(Caption caption, ElkShape shape) {
        KVector at = ElkUtil.absolutePosition(shape);
        double y = at.y + (shape.getHeight() - caption.lines().size() * LINE) / 2 - 3;
        for (Caption.Line line : caption.lines()) {
            y += LINE;
            add(
                    "<text class=\"%s\" x=\"%.0f\" y=\"%.0f\">%s</text>",
                    line.style(), at.x + shape.getWidth() / 2, y, line.text());
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
