package org.mmeengine.app.calls;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A kind of trouble that a call can have: a result other than completion, or a late Response.
 *
 * @param result null for a late Response
 */
record Symptom(@Nullable CallResult result) {
    static final Symptom SLOW = new Symptom(null);

    /** A phone that is losing coverage has about so long. */
    private static final Duration SLOW_RESPONSE = Duration.ofSeconds(1);

    static boolean isSlow(CallRow call) {
        Duration response = call.response();
        return response != null && (call.retransmissions() > 0 || response.compareTo(SLOW_RESPONSE) > 0);
    }

    /** Whether a call that ended so came far enough to have this trouble. A rejected call cannot fail in IMS. */
    boolean threatens(CallOutcome outcome) {
        if (result == null) {
            return outcome != CallOutcome.NO_RESPONSE;
        }
        return outcome != CallOutcome.CUT_OFF && stage(outcome) >= stage(result.outcome());
    }

    private static int stage(CallOutcome outcome) {
        return switch (outcome) {
            case FAILED -> 0;
            case NO_RESPONSE -> 1;
            case REJECTED -> 2;
            case CANCELLED -> 3;
            case NO_COMPLETION -> 4;
            case FAILED_IN_IMS, COMPLETED, CUT_OFF -> 5;
        };
    }

    String label() {
        return result == null ? "slow" : result.outcome().toString();
    }

    /** What follows "these calls". */
    String predicate(String procedure) {
        if (result == null) {
            return "were answered late, after a retransmission or more than " + SLOW_RESPONSE.toSeconds() + " s";
        }
        String with = result.causes() == null ? "" : " with " + result.explanation(procedure);
        return switch (result.outcome()) {
            case REJECTED -> "were rejected" + with;
            case CANCELLED -> "were cancelled" + with;
            case FAILED_IN_IMS -> "failed in IMS" + with;
            case NO_RESPONSE ->
                result.reason() == null || result.reason().equals("timeout")
                        ? "got no Response"
                        : "got no valid Response";
            case NO_COMPLETION -> "were accepted but never completed";
            default -> "failed" + (result.reason() == null ? "" : " (" + result.reason() + ")") + with;
        };
    }
}
