package org.mmeengine.internal.store;

/** The kinds of record. Each has a range of keys, whose top octet is its code. The codes are part of the format. */
public enum RecordKind {
    ENGINE(1),
    SOCKET(2),
    PEERS(3),
    DRAINS(4),
    READERS(5),
    EVENT_MARKS(6),
    SESSION(7),
    HRPD_TO_EUTRAN(8),
    CS_TO_PS(9),
    CALL(10),
    REPLIES(11),
    RECEIPTS(12),
    EVENTS(13),
    DNS_TARGETS(14),
    WITHDRAWN_EVENTS(15),
    RENEWALS(16);

    static final long LAST_NUMBER = (1L << 56) - 1;

    private final long code;

    RecordKind(int code) {
        this.code = code;
    }

    /** The key of its record with this number. */
    public long key(long number) {
        return code << 56 | number;
    }
}
