package org.mmeengine.app.calls;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and times as the summary writes them, in any locale. */
public final class Figures {
    private static final DateTimeFormatter SECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Figures() {}

    /** Such as {@code 2,000}. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Such as {@code 1 call} or {@code 2,000 calls}. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Only all is 100.0%, and only none is 0.0%. */
    public static String percent(@Nullable Double percent) {
        if (percent == null) {
            return "-";
        }
        boolean between = percent > 0 && percent < 100;
        return String.format(Locale.ROOT, "%.1f%%", between ? Math.max(0.1, Math.min(99.9, percent)) : percent);
    }

    /** In UTC, to the second. */
    public static String time(Instant time) {
        return SECONDS.format(time);
    }

    /** Such as {@code 2026-03-01 22:00:00 to 23:10:00 UTC}. */
    public static String span(Instant from, Instant to) {
        boolean oneDay = from.truncatedTo(ChronoUnit.DAYS).equals(to.truncatedTo(ChronoUnit.DAYS));
        return time(from) + " to " + (oneDay ? timeOfDay(to) : time(to)) + " UTC";
    }

    static String timeOfDay(Instant time) {
        String text = time(time);
        return text.substring(text.indexOf(' ') + 1);
    }

    /** To three digits. */
    static BigDecimal millis(long micros) {
        return plain(BigDecimal.valueOf(micros, 3).round(new MathContext(3)));
    }

    /** To the microsecond. */
    static @Nullable BigDecimal millis(@Nullable Duration duration) {
        return duration == null
                ? null
                : plain(BigDecimal.valueOf(duration.getSeconds(), -3)
                        .add(BigDecimal.valueOf(duration.getNano() / 1000, 3)));
    }

    /** Such as {@code 1.250}. */
    static String secondsBetween(Instant from, Instant to) {
        Duration passed = Duration.between(from, to);
        return String.format(Locale.ROOT, "%.3f", passed.getSeconds() + passed.getNano() / 1e9);
    }

    private static BigDecimal plain(BigDecimal number) {
        return new BigDecimal(number.stripTrailingZeros().toPlainString());
    }
}
