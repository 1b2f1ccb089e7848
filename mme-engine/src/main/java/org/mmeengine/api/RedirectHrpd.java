package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.PrivateExtension;

/**
 * This MME has taken over a pre-registered UE: move its S101 tunnel here (TS 23.402 9.7).
 *
 * @param accessNode as the old MME gave it; a configured access node, or one in a trusted network
 * @param privateExtensions for the Notification Request
 */
@WithBuilder
public record RedirectHrpd(Endpoint accessNode, List<PrivateExtension> privateExtensions) implements Command {
    public RedirectHrpd {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Check.required(accessNode, "accessNode");
        Payload.check(0, privateExtensions);
    }

    /** A builder with nothing set. */
    public static RedirectHrpdBuilder builder() {
        return RedirectHrpdBuilder.builder();
    }
}
