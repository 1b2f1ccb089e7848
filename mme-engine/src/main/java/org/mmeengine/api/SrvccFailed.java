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
 * @param ue the UE that it concerns
 * @param reason why the SRVCC failed
 * @param cause the peer's GTP cause (TS 29.274 8.4), 0 to 255, if it gave one
 * @param srvccCause the MSC's SRVCC cause, if it gave one
 * @param s1apCause for the S1AP Handover Preparation Failure: a CauseRadioNetwork, as its place in that enumeration,
 *     from 0
 * @param afterCommand true when {@link SrvccPrepared} came before
 * @param privateExtensions vendors' data from the Response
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
