package org.mmeengine.app.service.settings;

/** What the holder of a token may do. Each role may also do all that those before it may. */
public enum AccessRole {
    /** Health and metrics. */
    MONITOR,
    /** The console, records, traces, drains and reloads. */
    OPERATOR,
    /** Commands, events and captures, which hold keys. */
    HOST;

    public boolean includes(AccessRole other) {
        return compareTo(other) >= 0;
    }
}
