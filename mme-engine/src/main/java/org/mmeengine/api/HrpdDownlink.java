package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * Tunnel this HRPD message to the eNodeB, after paging if the UE is idle.
 *
 * @param ue the UE
 * @param container the HRPD message
 * @param handoverStatus for the HO Status IE
 * @param privateExtensions from the Direct Transfer Request
 */
@WithBuilder
public record HrpdDownlink(
        UeId ue, Bytes container, @Nullable HandoverStatus handoverStatus, List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public HrpdDownlink {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
