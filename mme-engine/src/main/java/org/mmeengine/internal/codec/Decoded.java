package org.mmeengine.internal.codec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a datagram turned out to be. */
public sealed interface Decoded {
    /**
     * A message of a known type.
     *
     * @param message as much of it as could be read
     * @param fault what is wrong with it, or null if it is valid
     * @param piggybacked the message that follows it in the datagram
     * @param ignored the first IEs that it had and that were not used
     */
    record Parsed(
            Message message,
            @Nullable Fault fault,
            @Nullable Decoded piggybacked,
            List<Ignored> ignored) implements Decoded {}

    /** Not a message that can be acted on or rejected; {@code offset} is the octet that says so, from 0. */
    record Unreadable(Flaw flaw, int offset, String reason) implements Decoded {}

    /** Why a datagram is unreadable. */
    enum Flaw {
        TOO_SHORT,
        OLDER_VERSION,
        NEWER_VERSION,
        UNKNOWN_TYPE,
        MISSING_TEID
    }

    /** A protocol error (TS 29.274 7.7): the cause for a rejection, the octet at fault from 0, and why. */
    record Fault(Cause cause, int offset, String reason) {}

    /** An IE that a receiver passes over (TS 29.274 7.7.8 to 7.7.10), the octet where it starts from 0, and why. */
    record Ignored(int offset, int type, int instance, String reason) {}
}
