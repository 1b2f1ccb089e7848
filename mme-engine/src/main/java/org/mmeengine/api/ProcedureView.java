package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;

/**
 * One open procedure of a UE.
 *
 * @param procedure the name of its statechart
 * @param state its state in that chart; charts may gain and lose states
 * @param peer the MSC or access node, once there is one
 * @param attempt the attempt that it belongs to; null for a session at rest
 */
public record ProcedureView(
        String procedure,
        String state,
        @Nullable Endpoint peer,
        @Nullable String attempt) {
    /** A procedure that belongs to no attempt. */
    public ProcedureView(String procedure, String state, @Nullable Endpoint peer) {
        this(procedure, state, peer, null);
    }
}
