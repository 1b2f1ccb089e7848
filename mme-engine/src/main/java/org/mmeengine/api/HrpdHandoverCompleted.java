package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * Outcome of a handover: the UE is on HRPD. {@link HrpdReleaseDue} follows.
 *
 * @param ue the UE that it concerns
 * @param privateExtensions vendors' data from the Notification Request
 */
@WithBuilder
public record HrpdHandoverCompleted(UeId ue, List<PrivateExtension> privateExtensions) implements UeEvent {
    public HrpdHandoverCompleted {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
