package org.mmeengine.api;

import org.mmeengine.model.Endpoint;

/**
 * A peer whose path was down has been heard again.
 *
 * @param peer the MSC or access node
 */
public record PathUp(Endpoint peer) implements PeerEvent {}
