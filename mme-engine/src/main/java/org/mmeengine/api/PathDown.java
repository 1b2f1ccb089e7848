package org.mmeengine.api;

import org.mmeengine.model.Endpoint;

/**
 * A peer answered neither its Echo Request nor anything else meanwhile.
 *
 * @param peer the MSC or access node
 */
public record PathDown(Endpoint peer) implements PeerEvent {}
