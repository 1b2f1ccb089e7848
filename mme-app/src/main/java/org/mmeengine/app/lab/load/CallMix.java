package org.mmeengine.app.lab.load;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;

/** The kinds of call in a load, each spread evenly by its weight. */
public final class CallMix {
    /** A {@code CANCEL} call is cancelled as soon as the MSC has accepted it. */
    enum Kind {
        NORMAL,
        EMERGENCY,
        CANCEL
    }

    private final Map<Kind, Double> weights = new EnumMap<>(Kind.class);
    private final Map<Kind, Double> credits = new EnumMap<>(Kind.class);
    private double total;

    /** From a text such as {@code normal=85,emergency=5,cancel=10}. */
    public CallMix(String text) {
        for (String part : text.split(",", -1)) {
            Matcher share = Pattern.compile("(normal|emergency|cancel) *= *([0-9]{1,6}(\\.[0-9]{1,6})?)%?")
                    .matcher(part.strip());
            Check.that(
                    share.matches(),
                    "--mix",
                    "must have weights for normal, emergency or cancel, such as normal=90,cancel=10");
            double weight = Double.parseDouble(share.group(2));
            Check.that(
                    weights.put(Kind.valueOf(share.group(1).toUpperCase(Locale.ROOT)), weight) == null,
                    "--mix",
                    "names " + share.group(1) + " twice");
            total += weight;
        }
        Check.that(total > 0, "--mix", "must have a weight above 0");
        weights.values().removeIf(weight -> weight == 0);
    }

    Kind next() {
        weights.forEach((kind, weight) -> credits.merge(kind, weight, Double::sum));
        Kind due = Collections.max(credits.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        credits.merge(due, -total, Double::sum);
        return due;
    }
}
