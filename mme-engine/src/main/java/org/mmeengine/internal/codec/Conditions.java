package org.mmeengine.internal.codec;

import java.util.function.Predicate;

/** The conditions of the message tables that a receiver can verify (TS 29.274 7.7.6). */
final class Conditions {
    private Conditions() {}

    static boolean accepted(Slot.Contents message) {
        Cause cause = message.get(Ies.CAUSE);
        return cause != null && cause.is(Cause.ACCEPTED);
    }

    static boolean emergency(Slot.Contents message) {
        SvFlags flags = message.get(Ies.SV_FLAGS);
        return flags != null && flags.emergency();
    }

    static boolean noEmergency(Slot.Contents message) {
        return !emergency(message);
    }

    /** One of two IEs is required, and this one is blamed unless the sender tried the other. */
    static Predicate<Slot.Contents> unless(Ie<?> other) {
        return message -> !message.mentions(other);
    }

    /** The second of such a pair. */
    static Predicate<Slot.Contents> inPlaceOf(Ie<?> first, Ie<?> second) {
        return message -> message.mentions(second) && message.get(first) == null;
    }

    /** With HO Ready, S103 tunnels need the HSGW's address. Without tunnels no forwarding applies (TS 29.276 7.3.2). */
    static boolean forwarding(Slot.Contents message) {
        return HandoverIndicator.READY.equals(message.get(Ies.HANDOVER_INDICATOR)) && message.mentions(Ies.S103_TUNNEL);
    }

    /** An IE that names the UE must be valid if it is there, whether or not it was due (TS 29.274 7.7.8). */
    static Predicate<Slot.Contents> sent(Ie<?> ie) {
        return message -> message.mentions(ie);
    }
}
