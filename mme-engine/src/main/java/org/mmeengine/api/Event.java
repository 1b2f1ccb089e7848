package org.mmeengine.api;

import org.mmeengine.internal.check.Names;

/**
 * What the engine tells the host. Later releases may add event types, fields and enum values, so ignore those that you
 * do not know, and keep a {@code default} branch in a switch. To make one in a test, use its builder if it has one.
 */
public sealed interface Event permits UeEvent, PeerEvent {
    /** Its name in JSON and scenario files, such as {@code srvcc-prepared}. */
    default String type() {
        return Names.of(getClass());
    }
}
