package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * An international telephone number (TS 29.274 8.11): 1 to 15 digits, with no plus sign.
 *
 * @param digits 1 to 15 digits
 */
public record Msisdn(String digits) {
    public Msisdn {
        Check.digits(digits, 1, 15, "msisdn");
    }

    /** Reads the digits. */
    public static Msisdn parse(String digits) {
        return new Msisdn(digits);
    }

    @Override
    public String toString() {
        return digits;
    }
}
