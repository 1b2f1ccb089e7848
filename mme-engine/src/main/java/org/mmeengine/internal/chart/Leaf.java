package org.mmeengine.internal.chart;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A state with none inside it. An instance is always in exactly one.
 *
 * @param index its place among the chart's leaves
 * @param triggers those for which it, or a state around it, has a transition
 * @param timed the state whose timeout runs here: this one, or one around it
 */
record Leaf(int index, Chart.State state, Set<String> triggers, Chart.@Nullable State timed) {}
