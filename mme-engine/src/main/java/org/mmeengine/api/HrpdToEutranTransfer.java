package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.Tai;
import org.mmeengine.model.UeId;

/**
 * A UE on HRPD tunnels an E-UTRAN message to this MME (TS 29.276 7.3.2). Answer with {@link HrpdToEutranAnswer}.
 *
 * @param ue the UE that it concerns
 * @param container the octets of the UE's E-UTRAN message, whole and with no length before it
 * @param tai the UE's tracking area; the first transfer always has it
 * @param privateExtensions vendors' data from the Direct Transfer Request
 */
@WithBuilder
public record HrpdToEutranTransfer(
        UeId ue, Bytes container, @Nullable Tai tai, List<PrivateExtension> privateExtensions) implements UeEvent {
    public HrpdToEutranTransfer {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
