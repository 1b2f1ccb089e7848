package org.mmeengine.testkit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;

/**
 * How a {@link SimulatedAccessNode} treats a UE. Make one with {@link #builder}.
 *
 * @param rejectCause rejects every request with this cause, 64 or more
 * @param responseDelay the wait before each response; none
 * @param answersUplinks sends each plain uplink's container back as a downlink; true
 * @param handoverFails answers HO Required with HO Failure
 * @param forwarding offers an S103 tunnel for each PDN connection in HO Ready; true
 * @param completeAfter the UE arrives this long after HO Ready; 100 ms. With null it waits for {@link SimulatedAccessNode#ueArrives}
 * @param silent answers no request but Echo, as a node does whose call control hangs
 */
@WithBehaviourBuilder
public record AccessNodeBehaviour(
        @Nullable Integer rejectCause,
        Duration responseDelay,
        boolean answersUplinks,
        boolean handoverFails,
        boolean forwarding,
        @Nullable Duration completeAfter,
        boolean silent) {
    /** Checks the fields. */
    public AccessNodeBehaviour {
        Check.optionalRange(rejectCause, 64, 255, "rejectCause");
        Station.checkDelay(Check.required(responseDelay, "responseDelay"), "responseDelay");
        Station.checkDelay(completeAfter, "completeAfter");
    }

    /** One that is not silent. */
    public AccessNodeBehaviour(
            @Nullable Integer rejectCause,
            Duration responseDelay,
            boolean answersUplinks,
            boolean handoverFails,
            boolean forwarding,
            @Nullable Duration completeAfter) {
        this(rejectCause, responseDelay, answersUplinks, handoverFails, forwarding, completeAfter, false);
    }

    /** A builder that holds the defaults: accept, answer, forward and complete. */
    public static AccessNodeBehaviourBuilder builder() {
        return AccessNodeBehaviourBuilder.builder()
                .responseDelay(Duration.ZERO)
                .answersUplinks(true)
                .forwarding(true)
                .completeAfter(Duration.ofMillis(100));
    }
}
