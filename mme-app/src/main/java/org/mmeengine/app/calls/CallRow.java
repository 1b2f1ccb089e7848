package org.mmeengine.app.calls;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call, as every summary and list needs it. It holds no key.
 *
 * @param id how its source finds it again, such as an attempt's id
 * @param procedure such as {@code ps-to-cs}
 * @param variant such as {@code normal} or {@code emergency}
 * @param peer the MSC or access node that had it last
 * @param failedPeers the MSCs that were tried before that one
 * @param response from the first Request to {@code peer} until its Response
 * @param duration from its start to its outcome
 * @param retransmissions how often the Request to {@code peer} was repeated
 * @param ladder gives its messages, and is asked only for the few calls that a report shows
 */
public record CallRow(
        String id,
        Instant started,
        String procedure,
        String variant,
        @Nullable String ue,
        @Nullable String mme,
        @Nullable String peer,
        List<String> failedPeers,
        @Nullable Integer lac,
        CallResult result,
        @Nullable Duration response,
        @Nullable Duration duration,
        int retransmissions,
        Supplier<List<CallStep>> ladder) {

    public CallOutcome outcome() {
        return result.outcome();
    }

    /** What a reader can search for: the UE, if it is known. */
    public String name() {
        return requireNonNullElse(ue, id);
    }

    /** Such as {@code rejected, 94/5 (Unknown target ID)}. */
    public String ending() {
        String explanation = result.explanation(procedure);
        return outcome() + (explanation.isEmpty() ? "" : ", " + explanation);
    }
}
