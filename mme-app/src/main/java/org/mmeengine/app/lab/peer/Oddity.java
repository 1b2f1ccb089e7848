package org.mmeengine.app.lab.peer;

/** Something unusual that the specifications allow, which can be switched on in any node that runs on an {@link OddTransport}. */
public enum Oddity {
    /** It announces a second address for each call on Sv, and knows the call only there. */
    SECOND_ADDRESS,
    /** It sends its requests to port 2123, wherever the peer's came from. */
    STANDARD_PORT,
    /** All but its Echo Responses take 3.5 s. */
    SLOW,
    /** The first copy of each request is lost on the way to it, but of the Direct Transfers only one. */
    LOSSY,
    /** A Direct Transfer of its own overtakes its Response to one. */
    OVERTAKES,
    /** Soon after a PS to CS Request or a Direct Transfer it sends a new, different one. */
    NEW_REQUESTS,
    /** Every third PS to CS Request goes to another MSC. */
    OTHER_MSC,
    /** It misses an STN-SR or a Session ID as a mandatory IE, as in Release 8. */
    RELEASE_8,
    /** It answers a CS to PS Request with Service not supported. */
    NO_CS_TO_PS,
    /** On S101 it gives cause 65 for a bad length, and cause 64 before it looks for the container. */
    OTHER_CAUSES,
    /** It rejects a protocol error with TEID 0. */
    REJECTS_ON_TEID_0,
    /** Each of its messages ends with an IE of a later release. */
    UNKNOWN_IES
}
