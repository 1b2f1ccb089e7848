package org.mmeengine.app.calls;

import org.mmeengine.internal.check.Names;

/** What became of a call. */
public enum CallOutcome {
    COMPLETED,
    /** The UE has moved, but IMS refused the call, which has therefore dropped. */
    FAILED_IN_IMS,
    CANCELLED,
    REJECTED,
    /** Its Request got no Response that could be used. */
    NO_RESPONSE,
    /** It was accepted, and then neither completed nor cancelled. */
    NO_COMPLETION,
    /** It failed for another reason, which its row names. */
    FAILED,
    /** The source does not show its end, as when a capture stops too soon. */
    CUT_OFF;

    private final String label = Names.of(this);

    public boolean isFailure() {
        return this != COMPLETED && this != CANCELLED && this != CUT_OFF;
    }

    /** Such as {@code no-response}. */
    @Override
    public String toString() {
        return label;
    }
}
