package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.PrivateExtension;

/**
 * This MME has taken over a pre-registered UE: move its S101 tunnel here (TS 23.402 9.7).
 *
 * @param accessNode the UE's access node, from the S101 IP address in the old MME's Context Response or Forward
 *     Relocation Request. It must be configured, or in a trusted network
 * @param privateExtensions vendors' data for the Notification Request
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
