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
 * An MSC hands a call to this MME (TS 23.216 6.4.3). Reserve the radio, then give {@link AcceptCsToPs} or
 * {@link RejectCsToPs}.
 *
 * @param ue the UE that it concerns
 * @param container for the S1AP Handover Request: the octets of its Source to Target Transparent Container, with no
 *     type or length
 * @param target the target eNodeB, from the Target Identification IE
 * @param imsi the subscriber, if the MSC has it
 * @param mei the handset, if the MSC has it
 * @param guti names the old MME, which has the UE's context
 * @param pTmsi the P-TMSI, 4 octets; with {@code sourceRai} it names the old SGSN
 * @param pTmsiSignature the P-TMSI Signature for the Context Request to that SGSN, 3 octets
 * @param sourceRai the routing area of {@code pTmsi}
 * @param security the keys of the mapped EPS security context
 * @param privateExtensions vendors' data from the Request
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
