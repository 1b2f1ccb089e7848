package org.mmeengine.internal.chart;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A state with none inside it, and what each trigger does there. */
final class Leaf {
    final int index;
    final Chart.State state;

    /** By trigger, in the order in which SCXML tries them: the innermost state first, then the file's order. */
    final Map<String, List<Step>> steps = new LinkedHashMap<>();

    /** The state whose timeout runs here: this one, or one around it. */
    Chart.@Nullable State timed;

    Leaf(int index, Chart.State state) {
        this.index = index;
        this.state = state;
    }
}
