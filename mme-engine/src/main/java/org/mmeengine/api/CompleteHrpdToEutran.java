package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;

/**
 * The UE has arrived from HRPD: notify its access node of HO Complete (TS 29.276 7.3.4).
 *
 * @param privateExtensions vendors' data for the Notification Request
 */
@WithBuilder
public record CompleteHrpdToEutran(List<PrivateExtension> privateExtensions) implements Command {
    public CompleteHrpdToEutran {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Payload.check(0, privateExtensions);
    }

    /** A builder with nothing set. */
    public static CompleteHrpdToEutranBuilder builder() {
        return CompleteHrpdToEutranBuilder.builder();
    }
}
