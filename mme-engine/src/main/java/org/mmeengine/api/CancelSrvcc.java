package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;

/**
 * S1 Handover Cancel: stop the SRVCC (TS 23.216 8.1.3). Acknowledge it on S1 after the outcome event, or at once if
 * this command is refused.
 *
 * @param srvccCause the cause for the MSC; 2, cancelled by source, if neither cause is given
 * @param s1apCause in place of {@code srvccCause}: the Handover Cancel's CauseRadioNetwork, as its place in that
 *     enumeration, 0 to 255. The engine maps it
 * @param privateExtensions vendors' data for the Cancel Notification
 */
@WithBuilder
public record CancelSrvcc(
        @Nullable SrvccCause srvccCause, @Nullable Integer s1apCause, List<PrivateExtension> privateExtensions)
        implements Command {
    public CancelSrvcc {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Check.that(srvccCause == null || s1apCause == null, "s1apCause", "cannot stand beside srvccCause");
        Check.optionalRange(s1apCause, 0, 255, "s1apCause");
        Payload.check(0, privateExtensions);
    }

    /** A builder with nothing set. */
    public static CancelSrvccBuilder builder() {
        return CancelSrvccBuilder.builder();
    }
}
