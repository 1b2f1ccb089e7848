package org.mmeengine.api;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The engine did not take a command. Nothing was sent and nothing changed. */
public final class CommandRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why. Later releases may add kinds. */
    public enum Kind {
        /** A field does not suit this UE or these settings. */
        INVALID,
        /** The UE has no procedure for the command to act on. */
        NOT_FOUND,
        /** The UE's procedure is in a state that the command does not fit. */
        WRONG_STATE,
        /** A limit is reached. */
        OVERLOADED,
        /** The engine drains, is closed, or cannot write to its store. */
        UNAVAILABLE,
        /** The idempotency key was used for another request. */
        KEY_REUSED
    }

    private final Kind kind;
    private final @Nullable String subject;

    /** The subject is the field of an invalid command, or the state that it did not fit. */
    public CommandRefusedException(Kind kind, @Nullable String subject, String message) {
        // No stack trace: it would show only the engine's loop, and refusals must stay cheap under overload.
        super(message, null, false, false);
        this.kind = kind;
        this.subject = subject;
    }

    /** Why it was refused. */
    public Kind kind() {
        return kind;
    }

    /** The field at fault, for {@link Kind#INVALID}. */
    public @Nullable String field() {
        return kind == Kind.INVALID ? subject : null;
    }

    /** The procedure's state, for {@link Kind#WRONG_STATE}. */
    public @Nullable String state() {
        return kind == Kind.WRONG_STATE ? subject : null;
    }

    /** When the same command is worth giving again, for {@link Kind#OVERLOADED}. The engine judges its load anew each second at the latest. */
    public @Nullable Duration retryAfter() {
        return kind == Kind.OVERLOADED ? Duration.ofSeconds(1) : null;
    }
}
