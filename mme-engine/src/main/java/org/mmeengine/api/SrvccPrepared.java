package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/**
 * The target is ready: send Handover Command.
 *
 * @param ue the UE
 * @param container the MSC's target to source container
 * @param psContainer the SGSN's container; null when only the voice moves
 * @param nasCountLsb the four low bits of the NAS COUNT, when the engine derived the keys
 * @param privateExtensions from the Response
 */
@WithBuilder
public record SrvccPrepared(
        UeId ue,
        Bytes container,
        @Nullable Bytes psContainer,
        @Nullable Integer nasCountLsb,
        List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public SrvccPrepared {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
