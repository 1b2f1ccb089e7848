package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Guti;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.Rai;
import org.mmeengine.model.TargetId;
import org.mmeengine.model.UeId;

/**
 * An MSC hands a call to this MME (TS 23.216 6.4.3). Reserve the radio, then give {@link AcceptCsToPs} or {@link
 * RejectCsToPs}.
 *
 * @param ue the UE
 * @param container the source to target container
 * @param target the target eNodeB
 * @param imsi if the MSC has it
 * @param mei if the MSC has it
 * @param guti names the old MME
 * @param pTmsi with {@code sourceRai}, names the old SGSN
 * @param pTmsiSignature for the Context Request to that SGSN
 * @param sourceRai the routing area of {@code pTmsi}
 * @param security the keys
 * @param privateExtensions from the Request
 */
@WithBuilder
public record CsToPsRequested(
        UeId ue,
        Bytes container,
        TargetId target,
        @Nullable Imsi imsi,
        @Nullable Mei mei,
        @Nullable Guti guti,
        @Nullable Bytes pTmsi,
        @Nullable Bytes pTmsiSignature,
        @Nullable Rai sourceRai,
        MappedSecurity security,
        List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public CsToPsRequested {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
