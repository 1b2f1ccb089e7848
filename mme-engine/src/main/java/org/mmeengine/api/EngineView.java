package org.mmeengine.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts of what the engine holds. Later releases may add charts, states and tables.
 *
 * @param states live procedures, by chart and state
 * @param tables the entries of each table; all are 0 in an idle engine
 * @param admitting false once the engine drains, and while a failing store holds it
 * @param store null if the engine has none
 * @param runtime what runs the charts now
 */
public record EngineView(
        Map<String, Map<String, Integer>> states,
        Map<String, Integer> tables,
        boolean admitting,
        @Nullable StoreView store,
        ChartRuntime runtime) {
    /** The view of an engine on Spring Statemachine. */
    public EngineView(
            Map<String, Map<String, Integer>> states,
            Map<String, Integer> tables,
            boolean admitting,
            @Nullable StoreView store) {
        this(states, tables, admitting, store, ChartRuntime.SPRING);
    }

    /** The view of an engine with no store. */
    public EngineView(Map<String, Map<String, Integer>> states, Map<String, Integer> tables, boolean admitting) {
        this(states, tables, admitting, null);
    }
}
