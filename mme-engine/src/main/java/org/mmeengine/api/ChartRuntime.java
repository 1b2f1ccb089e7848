package org.mmeengine.api;

/** What runs the statecharts. All give the same events and the same bytes. */
public enum ChartRuntime {
    /** Spring Statemachine. */
    SPRING,
    /** A table made from the same charts, for high rates. */
    COMPILED,
    /** Spring Statemachine until more than 500 procedures start within a second or commands queue up, and then the table for good. */
    AUTO
}
