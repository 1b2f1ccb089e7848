package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * A peer put Private Extensions in a message about this UE that gives the host no other event to carry them.
 *
 * @param ue the UE that it concerns
 * @param privateExtensions the extensions, as they came
 */
@WithBuilder
public record PrivateExtensionsReceived(UeId ue, List<PrivateExtension> privateExtensions) implements UeEvent {
    public PrivateExtensionsReceived {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
