package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * An SRVCC cause (TS 29.280 6.7), 1 to 255: 1 unspecified, 2 cancelled by source, 3 failure with the target, 4 target
 * not allowed, 5 unknown target, 6 cell not available, 7 no radio resources, 8 radio interface failure, 9 permanent and
 * 10 temporary session leg error. Higher values are spare, and are kept.
 *
 * @param value 1 to 255
 */
public record SrvccCause(int value) {
    public static final SrvccCause UNSPECIFIED = new SrvccCause(1);
    public static final SrvccCause CANCELLED_BY_SOURCE = new SrvccCause(2);
    public static final SrvccCause FAILURE_WITH_TARGET = new SrvccCause(3);
    public static final SrvccCause TARGET_NOT_ALLOWED = new SrvccCause(4);
    public static final SrvccCause UNKNOWN_TARGET = new SrvccCause(5);
    public static final SrvccCause CELL_NOT_AVAILABLE = new SrvccCause(6);
    public static final SrvccCause NO_RADIO_RESOURCES = new SrvccCause(7);
    public static final SrvccCause RADIO_INTERFACE_FAILURE = new SrvccCause(8);
    public static final SrvccCause PERMANENT_SESSION_LEG_ERROR = new SrvccCause(9);
    public static final SrvccCause TEMPORARY_SESSION_LEG_ERROR = new SrvccCause(10);

    public SrvccCause {
        Check.range(value, 1, 255, "srvccCause");
    }

    /** The counterpart of an S1AP CauseRadioNetwork (TS 36.413 9.2.1.3); unspecified where there is none. */
    public static SrvccCause fromS1ap(int radioNetworkCause) {
        return switch (radioNetworkCause) {
            case 4, 8, 9 -> CANCELLED_BY_SOURCE;
            case 6 -> FAILURE_WITH_TARGET;
            case 7 -> TARGET_NOT_ALLOWED;
            case 11 -> UNKNOWN_TARGET;
            case 10 -> CELL_NOT_AVAILABLE;
            case 12 -> NO_RADIO_RESOURCES;
            case 21, 26 -> RADIO_INTERFACE_FAILURE;
            default -> UNSPECIFIED;
        };
    }

    /** The S1AP CauseRadioNetwork for this cause; 6, failure in the target system, where there is none. */
    public int toS1ap() {
        return switch (value) {
            case 1 -> 0;
            case 2 -> 4;
            case 4 -> 7;
            case 5 -> 11;
            case 6 -> 10;
            case 7 -> 12;
            case 8 -> 26;
            default -> 6;
        };
    }

    @Override
    public String toString() {
        return String.valueOf(value);
    }
}
