package org.mmeengine.model;

import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Tbcd;

/**
 * A handset's identity (TS 29.274 8.10): an IMEI of 14 or 15 digits, or an IMEISV of 16.
 *
 * @param digits 14 to 16 digits
 */
public record Mei(String digits) {
    public Mei {
        Check.digits(digits, 14, 16, "mei");
    }

    /** Reads the digits. */
    public static Mei parse(String digits) {
        return new Mei(digits);
    }

    /** Reads the IMEI or IMEISV in a NAS Mobile Identity (TS 24.008 10.5.1.4), without its identifier and length octets. */
    public static Mei ofNas(Bytes octets) {
        return new Mei(Tbcd.mobileIdentity(octets, "mei", 2, 3));
    }

    /** The type and serial number, which an IMEI and an IMEISV of one handset share. */
    public String handset() {
        return digits.substring(0, 14);
    }

    @Override
    public String toString() {
        return digits;
    }
}
