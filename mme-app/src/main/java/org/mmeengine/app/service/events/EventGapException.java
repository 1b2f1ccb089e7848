package org.mmeengine.app.service.events;

/** Events that follow a reader's id are gone. */
public final class EventGapException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;
    private final long oldestId;

    EventGapException(String reason, String detail, long oldestId) {
        super(detail + "; read on with after=0", null, false, false);
        this.reason = reason;
        this.oldestId = oldestId;
    }

    /** {@code fell-behind} or {@code restarted}. */
    public String reason() {
        return reason;
    }

    public long oldestId() {
        return oldestId;
    }
}
