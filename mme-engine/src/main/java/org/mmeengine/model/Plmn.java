package org.mmeengine.model;

import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;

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

    @Override
    public String toString() {
        return mcc + "-" + mnc;
    }
}
