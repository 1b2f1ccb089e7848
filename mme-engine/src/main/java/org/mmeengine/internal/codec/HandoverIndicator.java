package org.mmeengine.internal.codec;

import java.util.List;
import org.mmeengine.internal.check.Check;

/** Handover Indicator (TS 29.276 7.5.7). Spare values are kept; 0 is "not used", and so invalid. */
public record HandoverIndicator(int value) {
    public static final HandoverIndicator READY = new HandoverIndicator(1);
    public static final HandoverIndicator FAILURE = new HandoverIndicator(2);
    public static final HandoverIndicator COMPLETE = new HandoverIndicator(3);
    public static final HandoverIndicator REDIRECTION = new HandoverIndicator(4);
    public static final HandoverIndicator REQUIRED = new HandoverIndicator(5);

    private static final List<String> NAMES =
            List.of("HO Ready", "HO Failure", "HO Complete", "Redirection", "HO Required");

    public HandoverIndicator {
        Check.range(value, 1, 255, "handoverIndicator");
    }

    @Override
    public String toString() {
        return value <= NAMES.size() ? NAMES.get(value - 1) : "spare " + value;
    }
}
