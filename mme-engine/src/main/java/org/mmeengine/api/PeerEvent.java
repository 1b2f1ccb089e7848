package org.mmeengine.api;

import org.mmeengine.model.Endpoint;

/** An event about an MSC or access node. The procedures that it affects each end with their own event. */
public sealed interface PeerEvent extends Event permits PathDown, PathUp, PeerRestarted {
    /** The peer that it concerns. */
    Endpoint peer();
}
