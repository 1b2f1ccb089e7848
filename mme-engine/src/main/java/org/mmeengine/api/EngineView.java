package org.mmeengine.api;

import java.util.Map;

/**
 * Counts of what the engine holds. Later releases may add charts, states and tables.
 *
 * @param states live procedures, by chart and state
 * @param tables the entries of each table; all are 0 in an idle engine
 * @param admitting false once the engine drains
 */
public record EngineView(Map<String, Map<String, Integer>> states, Map<String, Integer> tables, boolean admitting) {}
