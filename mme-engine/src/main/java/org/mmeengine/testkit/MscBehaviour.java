package org.mmeengine.testkit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.SrvccCause;

/**
 * How a {@link SimulatedMsc} treats a handover. Make one with {@link #builder}.
 *
 * @param rejectCause rejects the Request with this GTP cause, 64 or more
 * @param srvccCause the SRVCC cause of that rejection
 * @param responseDelay the wait before the Response; none
 * @param completeAfter the UE arrives this long after the Response; 100 ms. With null it waits for {@link SimulatedMsc#ueArrives}
 * @param sessionTransferStarted sets STI in a Cancel Acknowledge
 * @param postFailureCause the SRVCC cause of the Complete Notification
 * @param silent answers no request but Echo, as a node does whose call control hangs
 */
@WithBehaviourBuilder
public record MscBehaviour(
        @Nullable Integer rejectCause,
        @Nullable SrvccCause srvccCause,
        Duration responseDelay,
        @Nullable Duration completeAfter,
        boolean sessionTransferStarted,
        @Nullable SrvccCause postFailureCause,
        boolean silent) {
    /** Checks the fields. */
    public MscBehaviour {
        Check.optionalRange(rejectCause, 64, 255, "rejectCause");
        Station.checkDelay(Check.required(responseDelay, "responseDelay"), "responseDelay");
        Station.checkDelay(completeAfter, "completeAfter");
    }

    /** One that is not silent. */
    public MscBehaviour(
            @Nullable Integer rejectCause,
            @Nullable SrvccCause srvccCause,
            Duration responseDelay,
            @Nullable Duration completeAfter,
            boolean sessionTransferStarted,
            @Nullable SrvccCause postFailureCause) {
        this(rejectCause, srvccCause, responseDelay, completeAfter, sessionTransferStarted, postFailureCause, false);
    }

    /** A builder that holds the defaults: accept at once, and complete. */
    public static MscBehaviourBuilder builder() {
        return MscBehaviourBuilder.builder().responseDelay(Duration.ZERO).completeAfter(Duration.ofMillis(100));
    }
}
