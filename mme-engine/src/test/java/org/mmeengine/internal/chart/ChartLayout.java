package org.mmeengine.internal.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Where everything in a chart's picture goes, worked out by ELK. */
final class ChartLayout {
    static final int MARGIN = 8;
    static final int TITLE_HEIGHT = 24;
    private static final int COUNT_WIDTH = 52;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    final ElkNode root = ElkGraphUtil.createGraph();
    final Map<String, ElkNode> boxes = new HashMap<>();

    /** Where a state's text is: a leaf's own box, or a node inside the box, so that no arrow crosses it. */
    final Map<String, ElkNode> headings = new HashMap<>();

    final Map<Chart.Transition, ElkEdge> arrows = new HashMap<>();
    final List<ElkEdge> initialArrows = new ArrayList<>();
    private final Chart chart;

    ChartLayout(Chart chart) {
        this.chart = chart;
        root.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
        fill(root, chart.children(null));
        chart.transitions().stream().filter(t -> t.target() != null).forEach(this::connect);
        new RecursiveGraphLayoutEngine().layout(root, new NullElkProgressMonitor());
    }

    private void fill(ElkNode parent, List<Chart.State> states) {
        parent.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
        parent.setProperty(LayeredOptions.PADDING, new ElkPadding(parent == root ? 16 : 4, 16, 16, 16));
        parent.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
        parent.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        parent.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 14.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 12.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_NODE, 16.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 16.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_LABEL, 4.0);
        parent.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 18.0);
        ElkNode marker = ElkGraphUtil.createNode(parent);
        marker.setDimensions(12, 12);
        states.forEach(state -> add(parent, state));
        initialArrows.add(
                ElkGraphUtil.createSimpleEdge(marker, boxes.get(states.get(0).id())));
    }

    private void add(ElkNode parent, Chart.State state) {
        ElkNode box = ElkGraphUtil.createNode(parent);
        ElkNode heading = box;
        if (!chart.children(state.id()).isEmpty()) {
            heading = ElkGraphUtil.createNode(box);
            heading.setProperty(LayeredOptions.LAYERING_LAYER_CONSTRAINT, LayerConstraint.FIRST);
            fill(box, chart.children(state.id()));
        }
        Caption body = Caption.inside(chart, state);
        heading.setDimensions(
                Math.max(state.id().length() * 8 + COUNT_WIDTH, body.width()) + 2 * MARGIN,
                TITLE_HEIGHT + body.height() + MARGIN / 2);
        boxes.put(state.id(), box);
        headings.put(state.id(), heading);
    }

    private void connect(Chart.Transition transition) {
        ElkEdge edge = ElkGraphUtil.createSimpleEdge(boxes.get(transition.source()), boxes.get(transition.target()));
        Caption caption = Caption.onArrow(transition);
        // ELK passes over a label that has no text.
        ElkLabel label = ElkGraphUtil.createLabel("caption", edge);
        label.setDimensions(caption.width(), caption.height());
        arrows.put(transition, edge);
    }
}
