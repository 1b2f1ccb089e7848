package org.mmeengine.internal.codec;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One row of a message's table: an IE, whether it repeats, and when the receiver must find it.
 *
 * @param required when the IE must be there, as far as the message itself can tell
 */
public record Slot(Ie<?> ie, boolean repeats, boolean mandatory, Predicate<Contents> required) {
    /** What a condition may ask about the message that is being checked. */
    public interface Contents {
        /** The IE's value, if it was there and valid. */
        <T> @Nullable T get(Ie<T> ie);

        /** Whether the IE was there, valid or not. */
        boolean mentions(Ie<?> ie);
    }

    static Slot mandatory(Ie<?> ie) {
        return new Slot(ie, false, true, contents -> true);
    }

    /** A conditional IE whose condition the receiver can verify. */
    static Slot when(Predicate<Contents> condition, Ie<?> ie) {
        return new Slot(ie, false, false, condition);
    }

    /** An optional IE, or a conditional one whose condition only the sender knows. */
    static Slot optional(Ie<?> ie) {
        return when(contents -> false, ie);
    }

    Slot repeating() {
        return new Slot(ie, true, mandatory, required);
    }
}
