package org.mmeengine.model;

import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;

/**
 * An access point name (TS 23.003 9.1), with or without its operator identifier.
 *
 * @param name labels joined by dots, at most 99 characters in all
 */
public record Apn(String name) {
    private static final Pattern LABELS = Pattern.compile("[A-Za-z0-9-]{1,63}(\\.[A-Za-z0-9-]{1,63})*");

    public Apn {
        Check.that(
                Check.required(name, "apn").length() < 100
                        && LABELS.matcher(name).matches(),
                "apn",
                "must be labels of letters, digits and hyphens, joined by dots, at most 99 characters in all");
    }

    /** Reads the dotted name. */
    public static Apn parse(String name) {
        return new Apn(name);
    }

    @Override
    public String toString() {
        return name;
    }
}
