package org.mmeengine.internal.codec;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;

/**
 * The Cause IE (TS 29.274 8.4). Unknown values are kept. 18 and 74 mean different things on Sv and S101.
 *
 * @param flags the CS, BCE and PCE bits, which Sv and S101 do not use
 * @param offendingIe the type of the IE at fault
 */
public record Cause(int value, int flags, @Nullable Integer offendingIe, int offendingInstance) {
    public static final Cause ACCEPTED = of(16);
    public static final Cause NOTIFICATION_ACCEPTED = of(18);
    public static final Cause CONTEXT_NOT_FOUND = of(64);
    public static final Cause INVALID_LENGTH = of(67);
    public static final Cause IE_INCORRECT = of(69);
    public static final Cause MANDATORY_IE_MISSING = of(70);
    public static final Cause SYSTEM_FAILURE = of(72);
    public static final Cause NO_RESOURCES = of(73);
    public static final Cause REJECTED = of(94);
    public static final Cause CONDITIONAL_IE_MISSING = of(103);
    public static final Cause INVALID_OVERALL_LENGTH = of(105);

    public Cause {
        Check.range(value, 1, 255, "cause");
        Check.range(flags, 0, 7, "flags");
        Check.optionalRange(offendingIe, 0, 255, "offendingIe");
        Check.range(offendingInstance, 0, 15, "offendingInstance");
        Check.that(offendingIe != null || offendingInstance == 0, "offendingInstance", "needs an offendingIe");
    }

    public static Cause of(int value) {
        return new Cause(value, 0, null, 0);
    }

    /** This cause, with the IE at fault. */
    public Cause blaming(int ieType, int instance) {
        return new Cause(value, flags, ieType, instance);
    }

    public boolean is(Cause other) {
        return value == other.value;
    }

    public boolean rejects() {
        return value >= 64;
    }

    /** TS 29.276 7.5.3 allows a length of 1. */
    static Cause read(OctetReader in) {
        int value = in.u8();
        int flags = in.remaining() > 0 ? in.u8() & 7 : 0;
        return in.remaining() < 4 ? new Cause(value, flags, null, 0) : new Cause(value, flags, in.u8(), in.u24() & 0xf);
    }

    static void write(OctetWriter out, Cause cause) {
        out.u8(cause.value).u8(cause.flags);
        if (cause.offendingIe != null) {
            out.u8(cause.offendingIe).u24(cause.offendingInstance);
        }
    }
}
