package org.mmeengine.model;

import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Tbcd;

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

    /** Reads the data of an MSISDN or C-MSISDN AVP (TS 29.329 6.3.2): packed digits, with no octet for the nature of address. */
    public static Msisdn ofDiameter(Bytes octets) {
        return new Msisdn(Tbcd.digits(octets, "msisdn"));
    }

    @Override
    public String toString() {
        return digits;
    }
}
