package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * Outcome of a redirection: the UE's S101 tunnel now ends here.
 *
 * @param ue the UE that it concerns
 * @param privateExtensions vendors' data from the Notification Response
 */
@WithBuilder
public record HrpdRedirected(UeId ue, List<PrivateExtension> privateExtensions) implements UeEvent {
    public HrpdRedirected {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
