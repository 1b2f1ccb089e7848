package org.mmeengine.model;

import java.nio.charset.StandardCharsets;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Tbcd;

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

    /** Reads the octets of an S1AP IMSI (TS 36.413 9.2.3.11). */
    public static Imsi ofS1ap(Bytes octets) {
        return new Imsi(Tbcd.digits(octets, "imsi"));
    }

    /** Reads a NAS Mobile Identity or EPS Mobile Identity (TS 24.301 9.9.3.12), without its identifier and length octets. */
    public static Imsi ofNas(Bytes octets) {
        return new Imsi(Tbcd.mobileIdentity(octets, "imsi", 1, 1));
    }

    /** Reads the data of an S6a User-Name AVP, which is text. */
    public static Imsi ofDiameter(Bytes octets) {
        return new Imsi(new String(octets.toArray(), StandardCharsets.UTF_8));
    }

    @Override
    public String toString() {
        return digits;
    }
}
