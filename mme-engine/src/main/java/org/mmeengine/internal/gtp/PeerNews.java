package org.mmeengine.internal.gtp;

/** What a procedure may hear of its peer. Each has the trigger of its name. */
public enum PeerNews {
    PEER_RESTARTED,
    PATH_DOWN,
    /** The path has been down for as long as the settings allow. */
    PATH_DOWN_LIMIT
}
