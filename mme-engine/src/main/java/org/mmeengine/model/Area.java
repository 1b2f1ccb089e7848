package org.mmeengine.model;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;

/**
 * Location areas of one network: {@code 310-410} (all), {@code 310-410:100} or {@code 310-410:0x100-0x1ff}.
 *
 * @param plmn the network
 * @param firstLac the first location area code, 0 to 65535
 * @param lastLac the last location area code, {@code firstLac} to 65535
 */
public record Area(Plmn plmn, int firstLac, int lastLac) {
    private static final String LAC = "(0x\\p{XDigit}{1,4}|[0-9]{1,5})";
    private static final Pattern TEXT = Pattern.compile("([0-9-]+)(?::" + LAC + "(?:-" + LAC + ")?)?");

    public Area {
        Check.required(plmn, "plmn");
        Check.range(firstLac, 0, 0xffff, "firstLac");
        Check.range(lastLac, firstLac, 0xffff, "lastLac");
    }

    /** Reads the text form. */
    public static Area parse(String text) {
        Matcher match = TEXT.matcher(text);
        Check.that(match.matches(), "area", "must be a PLMN with an optional LAC range, such as 310-410:100-199");
        Plmn plmn = Plmn.parse(match.group(1));
        String first = match.group(2);
        return first == null
                ? new Area(plmn, 0, 0xffff)
                : new Area(plmn, lac(first), lac(requireNonNullElse(match.group(3), first)));
    }

    private static int lac(String text) {
        return text.startsWith("0x") ? Integer.parseInt(text.substring(2), 16) : Integer.parseInt(text);
    }

    /** Whether the target lies in this area. */
    public boolean contains(SrvccTarget target) {
        return plmn.equals(target.plmn()) && target.lac() >= firstLac && target.lac() <= lastLac;
    }

    @Override
    public String toString() {
        return plmn + ":" + firstLac + "-" + lastLac;
    }
}
