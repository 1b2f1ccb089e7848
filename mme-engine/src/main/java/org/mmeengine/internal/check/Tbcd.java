package org.mmeengine.internal.check;

import org.mmeengine.model.Bytes;

/** Reads digits that are packed two to an octet, the first in the low half (TS 29.002 17.7.8). */
public final class Tbcd {
    /** The most that any identity has. */
    private static final int MAX_OCTETS = 20;

    private Tbcd() {}

    /** Every half octet as a hex digit, in order. A value's own check refuses what is not decimal. */
    public static String halves(Bytes octets, String field) {
        Check.octets(octets.length(), 1, MAX_OCTETS, field);
        StringBuilder halves = new StringBuilder();
        for (byte octet : octets.toArray()) {
            halves.append(Character.forDigit(octet & 0xf, 16)).append(Character.forDigit(octet >> 4 & 0xf, 16));
        }
        return halves.toString();
    }

    /** Without the filler that follows an odd number of digits. */
    public static String digits(Bytes octets, String field) {
        String halves = halves(octets, field);
        return halves.endsWith("f") ? halves.substring(0, halves.length() - 1) : halves;
    }

    /** The digits of a Mobile Identity (TS 24.008 10.5.1.4), whose first half octet has its type and says if they are odd in number. */
    public static String mobileIdentity(Bytes octets, String field, int firstType, int lastType) {
        String digits = digits(octets, field).substring(1);
        int first = octets.toArray()[0];
        int type = first & 7;
        Check.that(type >= firstType && type <= lastType, field, "cannot be read from an identity of type " + type);
        Check.that(digits.length() % 2 == (first >> 3 & 1), field, "does not agree with its odd/even indicator");
        return digits;
    }
}
