package org.mmeengine.internal.codec;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One row of a message's table: an IE, whether it repeats, and when the receiver must find it.
 *
 * @param condition when an IE that is not mandatory must be there, if the message itself can tell
 */
public record Slot(
        Ie<?> ie,
        boolean repeats,
        boolean mandatory,
        @Nullable Predicate<Contents> condition) {
    /** What a condition may ask about the message that is being checked. */
    public interface Contents {
        /** The IE's value, if it was there and valid. */
        <T> @Nullable T get(Ie<T> ie);

        /** Whether the IE was there, valid or not. */
        boolean mentions(Ie<?> ie);
    }

    static Slot mandatory(Ie<?> ie) {
        return new Slot(ie, false, true, null);
    }

    /** A conditional IE whose condition the receiver can verify. */
    static Slot when(Predicate<Contents> condition, Ie<?> ie) {
        return new Slot(ie, false, false, condition);
    }

    /** An optional IE, or a conditional one whose condition only the sender knows. */
    static Slot optional(Ie<?> ie) {
        return new Slot(ie, false, false, null);
    }

    boolean isRequiredIn(Contents message) {
        return mandatory || (condition != null && condition.test(message));
    }

    Slot repeating() {
        return new Slot(ie, true, mandatory, condition);
    }
}
