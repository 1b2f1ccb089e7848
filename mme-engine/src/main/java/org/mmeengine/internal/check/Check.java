package org.mmeengine.internal.check;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.InvalidFieldException;

/** Each check returns its value, or throws an {@link InvalidFieldException} that names the field. */
public final class Check {
    private static final Duration LONGEST_TIMER = Duration.ofHours(24);

    private Check() {}

    public static void that(boolean holds, String field, String problem) {
        if (!holds) {
            throw new InvalidFieldException(field, problem);
        }
    }

    public static <T> T required(@Nullable T value, String field) {
        if (value == null) {
            throw new InvalidFieldException(field, "is required");
        }
        return value;
    }

    public static void range(long value, long min, long max, String field) {
        if (value < min || value > max) {
            throw new InvalidFieldException(field, "must be " + min + " to " + max + ", not " + value);
        }
    }

    public static void optionalRange(@Nullable Integer value, int min, int max, String field) {
        if (value != null) {
            range(value, min, max, field);
        }
    }

    public static void octets(int length, int min, int max, String field) {
        if (length < min || length > max) {
            throw new InvalidFieldException(field, "must have " + span(min, max) + " octets, not " + length);
        }
    }

    public static void digits(@Nullable String text, int min, int max, String field) {
        String digits = required(text, field);
        boolean valid = digits.length() >= min && digits.length() <= max;
        for (int i = 0; valid && i < digits.length(); i++) {
            valid = digits.charAt(i) >= '0' && digits.charAt(i) <= '9';
        }
        if (!valid) {
            throw new InvalidFieldException(field, "must be " + span(min, max) + " digits");
        }
    }

    public static void timer(@Nullable Duration value, String field) {
        Duration timer = required(value, field);
        that(timer.compareTo(LONGEST_TIMER) <= 0 && timer.toMillis() >= 1, field, "must be 1ms to 24h");
    }

    /** An immutable copy, in which no list is the empty list. */
    public static <T> List<T> list(@Nullable List<T> values, String field) {
        if (values == null) {
            return List.of();
        }
        for (T value : values) {
            that(value != null, field, "must have no empty entry");
        }
        return List.copyOf(values);
    }

    private static String span(int min, int max) {
        return min == max ? String.valueOf(min) : min + " to " + max;
    }
}
