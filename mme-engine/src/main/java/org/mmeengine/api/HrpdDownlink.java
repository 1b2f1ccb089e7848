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
 * @param ue the UE that it concerns
 * @param container the HRPD message: the octets of the CDMA2000-PDU for the S1AP Downlink S1 CDMA2000 Tunnelling, with
 *     no type or length
 * @param handoverStatus for the CDMA2000 HO Status of the same message
 * @param privateExtensions vendors' data from the Direct Transfer Request
 */
@WithBuilder
public record HrpdDownlink(
        UeId ue, Bytes container, @Nullable HandoverStatus handoverStatus, List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public HrpdDownlink {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
