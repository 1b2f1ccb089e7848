package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/**
 * Outcome: the MSC cancelled. Release what was reserved for the UE.
 *
 * @param ue the UE that it concerns
 * @param srvccCause the MSC's reason, from its Cancel Notification
 * @param privateExtensions vendors' data from the Cancel Notification
 */
@WithBuilder
public record CsToPsCancelled(UeId ue, SrvccCause srvccCause, List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public CsToPsCancelled {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
