package org.mmeengine.model;

import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Tbcd;

/**
 * A network: country code and network code. Its text form is {@code 310-410}; {@code 012} is not {@code 12}.
 *
 * @param mcc the country code, 3 digits
 * @param mnc the network code, 2 or 3 digits
 */
public record Plmn(String mcc, String mnc) {
    private static final Pattern TEXT = Pattern.compile("[0-9]{3}-[0-9]{2,3}");

    public Plmn {
        Check.digits(mcc, 3, 3, "mcc");
        Check.digits(mnc, 2, 3, "mnc");
    }

    /** Reads the text form. */
    public static Plmn parse(String text) {
        Check.that(TEXT.matcher(text).matches(), "plmn", "must be MCC-MNC, such as 310-410");
        return new Plmn(text.substring(0, 3), text.substring(4));
    }

    /** Reads the three octets of an S1AP PLMN Identity (TS 36.413 9.2.3.8). It orders a three-digit MNC otherwise than NAS does. */
    public static Plmn ofS1ap(Bytes octets) {
        String digits = halves(octets);
        return new Plmn(digits.substring(0, 3), digits.substring(digits.charAt(3) == 'f' ? 4 : 3));
    }

    /** Reads the three octets that begin a NAS area identity (TS 24.008 10.5.1.3), as GTP has them too. */
    public static Plmn ofNas(Bytes octets) {
        String digits = halves(octets);
        return new Plmn(
                digits.substring(0, 3), digits.substring(4) + (digits.charAt(3) == 'f' ? "" : digits.charAt(3)));
    }

    /** Reads the data of a Visited-PLMN-Id AVP (TS 29.272 7.3.9). */
    public static Plmn ofDiameter(Bytes octets) {
        return ofNas(octets);
    }

    private static String halves(Bytes octets) {
        Check.octets(octets.length(), 3, 3, "plmn");
        return Tbcd.halves(octets, "plmn");
    }

    @Override
    public String toString() {
        return mcc + "-" + mnc;
    }
}
