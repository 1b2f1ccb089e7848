package org.mmeengine.app.lab.load;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallGroup;
import org.mmeengine.internal.check.Check;

/** Something that the calls of a load must meet: a share of success in percent, or a percentile of the response time in ms. */
public record Threshold(String text, @Nullable Double percentile, String relation, double limit) {
    private static final Pattern FORM = Pattern.compile(
            "success(>=?)([0-9]{1,3}(?:\\.[0-9]+)?)%?|p([0-9]{2}(?:\\.[0-9]+)?)(<=?)([0-9]{1,9}(?:\\.[0-9]+)?)(ms|s)");

    /** From a text such as {@code success>=99.5,p95<200ms}. */
    public static List<Threshold> parse(String list) {
        return Stream.of(list.replace(" ", "").split(",", -1))
                .map(Threshold::parseOne)
                .toList();
    }

    private static Threshold parseOne(String text) {
        Matcher form = FORM.matcher(text);
        Check.that(form.matches(), "--require", "must have thresholds such as 'success>=99.5,p95<200ms'");
        if (form.group(1) != null) {
            double percent = Double.parseDouble(form.group(2));
            Check.that(percent <= 100, "--require", "takes success in percent, up to 100");
            return new Threshold(text, null, form.group(1), percent);
        }
        return new Threshold(
                text,
                Double.valueOf(form.group(3)),
                form.group(4),
                Double.parseDouble(form.group(5)) * (form.group(6).equals("s") ? 1000 : 1));
    }

    /** Null if no call gives such a figure. */
    @Nullable
    Double measured(CallGroup calls) {
        if (percentile == null) {
            return calls.success();
        }
        BigDecimal millis = calls.responseMillis(percentile);
        return millis == null ? null : millis.doubleValue();
    }

    boolean isMetBy(CallGroup calls) {
        Double figure = measured(calls);
        return figure != null
                && ((relation.startsWith(">") ? figure > limit : figure < limit)
                        || (relation.endsWith("=") && figure == limit));
    }
}
