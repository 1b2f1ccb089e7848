package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;

/**
 * The UE of a {@link CsToPsRequested} cannot be taken.
 *
 * @param srvccCause the cause for the MSC
 * @param privateExtensions vendors' data for the CS to PS Response
 */
@WithBuilder
public record RejectCsToPs(SrvccCause srvccCause, List<PrivateExtension> privateExtensions) implements Command {
    public RejectCsToPs {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Check.required(srvccCause, "srvccCause");
        Payload.check(0, privateExtensions);
    }

    /** A builder with nothing set. */
    public static RejectCsToPsBuilder builder() {
        return RejectCsToPsBuilder.builder();
    }
}
