package org.mmeengine.app.calls;

import org.mmeengine.internal.check.Names;

/** What became of a call. */
public enum CallOutcome {
    COMPLETED,
    /** The UE has moved, but IMS refused the call, which has therefore dropped. */
    FAILED_IN_IMS,
    CANCELLED,
    REJECTED,
    /** Its Request was never answered. */
    NO_RESPONSE,
    /** It was accepted, and then neither completed nor cancelled. */
    NOT_COMPLETED,
    /** It failed for another reason, which its row names. */
    FAILED,
    /** It is still open, or the source does not show its end. */
    UNKNOWN;

    private final String label = Names.of(this);

    public boolean isFailure() {
        return this != COMPLETED && this != CANCELLED && this != UNKNOWN;
    }

    /** Such as {@code no-response}. */
    @Override
    public String toString() {
        return label;
    }
}
