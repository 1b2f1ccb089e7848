package org.mmeengine.app.lab.peer;

/** A way to break the specifications, which can be switched on in any node that runs on a {@link FaultyTransport}. */
public enum Fault {
    /** It does not answer an Echo Request. */
    NO_ECHO,
    /** It leaves the Recovery IE out. */
    NO_RECOVERY,
    /** Its restart counter changes without a restart. */
    UNSTEADY_RECOVERY,
    /** It puts a TEID into the header of Echo and S101 messages. */
    NEEDLESS_TEID,
    /** Its Sv messages have another TEID than the peer gave. */
    WRONG_TEID,
    /** Its replies have another sequence number than the request. */
    WRONG_SEQUENCE,
    /** Its messages name another UE. */
    WRONG_IMSI,
    /** It never sends Version Not Supported. */
    NO_VERSION_NOT_SUPPORTED,
    /** It answers what it must discard in silence. */
    ANSWERS_DISCARDS,
    /** It rejects a message with unknown, repeated, longer or private IEs, or with spare bits set. */
    STRICT,
    /** It rejects each protocol error with cause 94, not the error's own. */
    VAGUE_CAUSE,
    /** It does not say which IE is at fault. */
    NO_OFFENDING_IE,
    /** It accepts a request for a context that it does not have. */
    ACCEPTS_UNKNOWN,
    /** It rejects a repeated request, in place of repeating its reply. */
    REJECTS_REPEATS,
    /** It knows a Cancel only by its TEID. */
    NO_CANCEL_BY_IMSI,
    /** It knows a Cancel only by its IMSI. */
    NO_CANCEL_BY_TEID,
    /** It sends no Acknowledge and no Notification Response. */
    NO_ACKNOWLEDGE,
    /** It leaves the transparent container out. */
    NO_CONTAINER,
    /** It leaves the Sector ID out. */
    NO_SECTOR,
    /** It leaves the Handover Indicator out. */
    NO_INDICATOR,
    /** It sends each request again after half a second, answered or not. */
    REPEATS_REQUESTS,
    /** It gives a retransmission a new sequence number. */
    RENUMBERS_REPEATS,
    /** It sends each request again after 4 s and 8 s, answered or not. */
    IGNORES_REPLIES,
    /** It answers a message of an unknown type with the next type. */
    ANSWERS_UNKNOWN_TYPE,
    /** As {@link #STRICT}, but with cause 94, which a node may give to any call. */
    REJECTS_UNKNOWN_IES,
    /** It names a UTRAN target by a Cell ID. */
    WRONG_TARGET,
    /** It puts the Session ID behind the other IEs. */
    SESSION_ID_LAST,
    /** It leaves the PDN tunnels out of HO Required. */
    NO_PDNS,
    /** It accepts a Cancel, and goes on with the call. */
    COMPLETES_CANCELLED,
    /** It gives every call the same TEID. */
    ONE_TEID,
    /** It wants an STN-SR in an emergency call, and sets no emergency flag itself. */
    NO_EMERGENCY
}
