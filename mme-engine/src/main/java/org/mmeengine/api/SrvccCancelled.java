package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * Outcome: the SRVCC is cancelled. Notify the UE if the session transfer had started, then acknowledge the cancel on
 * S1.
 *
 * @param ue the UE that it concerns
 * @param sessionTransferStarted the STI flag of the MSC's Cancel Acknowledge; absent when no acknowledge came
 * @param privateExtensions vendors' data from the Cancel Acknowledge
 */
@WithBuilder
public record SrvccCancelled(
        UeId ue, @Nullable Boolean sessionTransferStarted, List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public SrvccCancelled {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
