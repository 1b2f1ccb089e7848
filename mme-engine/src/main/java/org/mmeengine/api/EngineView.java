package org.mmeengine.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts of what the engine holds. Later releases may add charts, states and tables.
 *
 * @param states live procedures, by chart and state
 * @param tables the entries of each table; all are 0 in an idle engine
 * @param admitting false once the engine drains, and while its store fails
 * @param store null if the engine has none
 */
public record EngineView(
        Map<String, Map<String, Integer>> states,
        Map<String, Integer> tables,
        boolean admitting,
        @Nullable StoreView store) {
    /** The view of an engine with no store. */
    public EngineView(Map<String, Map<String, Integer>> states, Map<String, Integer> tables, boolean admitting) {
        this(states, tables, admitting, null);
    }
}
