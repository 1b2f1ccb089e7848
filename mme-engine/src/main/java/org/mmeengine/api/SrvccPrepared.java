package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * The target is ready: send Handover Command.
 *
 * @param ue the UE that it concerns
 * @param container the MSC's Target to Source Transparent Container, for the S1AP Handover Command: its octets with no
 *     type or length
 * @param psContainer the octets given in {@link PsRelocationPrepared}; absent when only the voice moves
 * @param nasCountLsb the four low bits of the NAS COUNT from which the engine derived the keys, 0 to 15; for the NAS
 *     Security Parameters from E-UTRAN of the Handover Command. Absent for a call from 5G
 * @param privateExtensions vendors' data from the Response
 * @param mscNumber for a call from 5G: the MSC's E.164 number, if the settings give one, for the Forward Relocation Response
 */
@WithBuilder
public record SrvccPrepared(
        UeId ue,
        Bytes container,
        @Nullable Bytes psContainer,
        @Nullable Integer nasCountLsb,
        List<PrivateExtension> privateExtensions,
        @Nullable Msisdn mscNumber)
        implements UeEvent {
    public SrvccPrepared {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }

    /** With no number. */
    public SrvccPrepared(
            UeId ue,
            Bytes container,
            @Nullable Bytes psContainer,
            @Nullable Integer nasCountLsb,
            List<PrivateExtension> privateExtensions) {
        this(ue, container, psContainer, nasCountLsb, privateExtensions, null);
    }
}
