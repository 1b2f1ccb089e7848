package org.mmeengine.api;

/** What runs the statecharts. Both give the same events and the same bytes. */
public enum ChartRuntime {
    /** Spring Statemachine. */
    SPRING,
    /** A table made from the same charts, for high rates. */
    COMPILED
}
