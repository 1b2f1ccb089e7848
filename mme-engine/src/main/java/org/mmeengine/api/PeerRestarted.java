package org.mmeengine.api;

import org.mmeengine.model.Endpoint;

/**
 * A peer's restart counter has changed: it has lost its UEs.
 *
 * @param peer the MSC or access node
 */
public record PeerRestarted(Endpoint peer) implements PeerEvent {}
