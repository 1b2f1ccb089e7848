package org.mmeengine.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Tbcd;

/**
 * The Session Transfer Number for SRVCC (TS 29.280 6.2). Its text form is the digits of an international number, or
 * {@code 0x81/5550100} for another nature of address.
 *
 * @param nanpi the nature of address and numbering plan, as one octet
 * @param digits 1 to 38 digits
 */
public record StnSr(int nanpi, String digits) {
    private static final int INTERNATIONAL_E164 = 0x91;
    private static final Pattern WITH_NANPI = Pattern.compile("0x(\\p{XDigit}{2})/(.*)");

    public StnSr {
        Check.range(nanpi, 0, 255, "nanpi");
        Check.digits(digits, 1, 38, "stnSr");
    }

    /** Reads the text form. */
    public static StnSr parse(String text) {
        Matcher match = WITH_NANPI.matcher(text);
        return match.matches()
                ? new StnSr(Integer.parseInt(match.group(1), 16), match.group(2))
                : new StnSr(INTERNATIONAL_E164, text);
    }

    /** Reads the data of an STN-SR AVP (TS 29.272 7.3.39): the packed digits of an international number, with no octet for its nature. */
    public static StnSr ofDiameter(Bytes octets) {
        return new StnSr(INTERNATIONAL_E164, Tbcd.digits(octets, "stnSr"));
    }

    @Override
    public String toString() {
        return nanpi == INTERNATIONAL_E164 ? digits : "0x%02x/%s".formatted(nanpi, digits);
    }
}
