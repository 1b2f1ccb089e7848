package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * Outcome of a redirection: the UE has no S101 session here. Let its TAU or handover go on.
 *
 * @param ue the UE that it concerns
 * @param reason why the redirection failed
 * @param cause the peer's GTP cause (TS 29.274 8.4), 0 to 255, if it gave one
 * @param privateExtensions vendors' data from the Notification Response
 */
@WithBuilder
public record HrpdRedirectionFailed(
        UeId ue, FailureReason reason, @Nullable Integer cause, List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public HrpdRedirectionFailed {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
