package org.mmeengine.api;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.UeId;

/**
 * A command, with what keeps it from taking effect twice or on the wrong attempt.
 *
 * @param ue the UE
 * @param command what to do
 * @param attempt the attempt that it is meant for; it is refused unless the UE's procedure belongs to that one
 * @param key an idempotency key of 1 to 255 characters. The same key again gets the first answer, and has no effect
 * @param digest with {@code key}, up to 64 octets that stand for the request, such as its SHA-256. The same key with
 *     another digest is refused; without one, the same key for another UE or kind of command is
 * @param waited how long it has waited in front of the engine, as in a server's queue. That counts towards overload
 */
@WithBuilder
public record Submission(
        UeId ue,
        Command command,
        @Nullable String attempt,
        @Nullable String key,
        @Nullable Bytes digest,
        @Nullable Duration waited) {
    public Submission {
        Check.required(ue, "ue");
        Check.required(command, "command");
        Check.that(key == null || (!key.isEmpty() && key.length() <= 255), "key", "must have 1 to 255 characters");
        Check.octets(digest == null ? 0 : digest.length(), 0, 64, "digest");
    }

    /** One that has not waited. */
    public Submission(
            UeId ue, Command command, @Nullable String attempt, @Nullable String key, @Nullable Bytes digest) {
        this(ue, command, attempt, key, digest, null);
    }

    /** A builder for this command, bound to no attempt and with no key. */
    public static SubmissionBuilder builder(UeId ue, Command command) {
        return SubmissionBuilder.builder().ue(ue).command(command);
    }
}
