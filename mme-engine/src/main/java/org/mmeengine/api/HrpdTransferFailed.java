package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * A tunnelled message may not have reached the access node. It is never sent again (TS 29.276 7.4).
 *
 * @param ue the UE that it concerns
 * @param reason why the transfer failed
 * @param cause the peer's GTP cause (TS 29.274 8.4), 0 to 255, if it gave one
 * @param privateExtensions vendors' data from the Direct Transfer Response
 */
@WithBuilder
public record HrpdTransferFailed(
        UeId ue, FailureReason reason, @Nullable Integer cause, List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public HrpdTransferFailed {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
