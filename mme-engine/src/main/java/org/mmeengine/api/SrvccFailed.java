package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/**
 * Outcome: the SRVCC failed, and all bearers stay. Send Handover Preparation Failure, unless the Handover Command has
 * gone.
 *
 * @param ue the UE
 * @param reason why
 * @param cause the peer's GTP cause, if it gave one
 * @param srvccCause the MSC's SRVCC cause, if it gave one
 * @param s1apCause the S1AP CauseRadioNetwork to give the eNodeB
 * @param afterCommand true when {@link SrvccPrepared} came before
 * @param privateExtensions from the Response
 */
@WithBuilder
public record SrvccFailed(
        UeId ue,
        FailureReason reason,
        @Nullable Integer cause,
        @Nullable SrvccCause srvccCause,
        int s1apCause,
        boolean afterCommand,
        List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public SrvccFailed {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
