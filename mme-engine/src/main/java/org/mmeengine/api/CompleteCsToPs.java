package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;

/**
 * S1 Handover Notify came, or the accepted CS to PS handover has failed (TS 29.280 5.2.10).
 *
 * @param srvccCause given only for a failure: the cause for the MSC
 * @param privateExtensions vendors' data for the Complete Notification
 */
@WithBuilder
public record CompleteCsToPs(@Nullable SrvccCause srvccCause, List<PrivateExtension> privateExtensions)
        implements Command {
    public CompleteCsToPs {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Payload.check(0, privateExtensions);
    }

    /** A builder with nothing set. */
    public static CompleteCsToPsBuilder builder() {
        return CompleteCsToPsBuilder.builder();
    }
}
