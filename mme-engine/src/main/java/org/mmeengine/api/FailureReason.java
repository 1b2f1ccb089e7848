package org.mmeengine.api;

/** Why a procedure did not succeed. Later releases may add reasons. */
public enum FailureReason {
    /** The peer, or for a procedure that the peer began, the host, said no. */
    REJECTED,
    /** A reply, a notification or the host's answer did not come in time. */
    TIMEOUT,
    /** The peer's reply broke the protocol. */
    INVALID_RESPONSE,
    /** The peer has restarted and lost the UE. */
    PEER_RESTARTED,
    /** The peer has fallen silent. */
    PATH_DOWN,
    /** No MSC serves the target, or all that do are drained. */
    NO_MSC,
    /** Only Release 8 MSCs serve the target, and they know neither emergency nor video calls. */
    UNSUPPORTED_BY_MSC,
    /** The host gave {@link ReleaseUe}. */
    RELEASED,
    /** The engine was closed. */
    CLOSED,
    /** A fault in the engine, which is in its log. */
    INTERNAL_ERROR,
    /** A new attempt for the UE took this one's place. */
    SUPERSEDED,
    /** The attempt was open when the engine stopped, or what it waited for may have come while the engine was down. */
    ENGINE_RESTARTED,
    /** The host gave {@link CancelHrpdHandover}. */
    CANCELLED
}
