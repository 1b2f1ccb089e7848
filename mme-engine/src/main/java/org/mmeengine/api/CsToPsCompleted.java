package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * Outcome: the UE is in the PS domain. That holds whatever the MSC said to our notification.
 *
 * @param ue the UE that it concerns
 * @param acknowledged whether the MSC accepted the notification
 * @param cause the peer's GTP cause (TS 29.274 8.4), 0 to 255, if it gave one
 * @param privateExtensions vendors' data from the Complete Acknowledge
 */
@WithBuilder
public record CsToPsCompleted(
        UeId ue, boolean acknowledged, @Nullable Integer cause, List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public CsToPsCompleted {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
