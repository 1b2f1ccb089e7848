package org.mmeengine.app.json;

import java.time.Duration;
import org.mmeengine.internal.check.Check;
import org.springframework.boot.convert.DurationStyle;

/** Durations as Spring Boot's settings have them: {@code 250ms}, {@code 5s}, {@code 10m}. */
public final class Durations {
    private Durations() {}

    /** A bare number is refused unless it is 0, as its unit would be a guess. */
    public static Duration parse(String text) {
        Check.that(
                text.matches("0|[0-9]{1,9}(us|ms|s|m|h)"),
                "duration",
                "must be a whole number with a unit, such as 250ms, 5s or 10m");
        return DurationStyle.SIMPLE.parse(text);
    }

    public static String format(Duration duration) {
        if (duration.toNanosPart() == 0) {
            return duration.toSeconds() + "s";
        }
        return duration.toNanosPart() % 1_000_000 == 0 ? duration.toMillis() + "ms" : duration.toNanos() / 1000 + "us";
    }
}
