package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * A subscriber's identity (TS 23.003 2.2): 5 to 15 digits.
 *
 * @param digits 5 to 15 digits
 */
public record Imsi(String digits) {
    public Imsi {
        Check.digits(digits, 5, 15, "imsi");
    }

    /** Reads the digits. */
    public static Imsi parse(String digits) {
        return new Imsi(digits);
    }

    @Override
    public String toString() {
        return digits;
    }
}
