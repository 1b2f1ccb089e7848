package org.mmeengine.internal.observe;

/** Which way a message went, and whether it was the first copy. */
public enum Direction {
    SENT,
    SENT_AGAIN,
    RECEIVED,
    RECEIVED_AGAIN
}
