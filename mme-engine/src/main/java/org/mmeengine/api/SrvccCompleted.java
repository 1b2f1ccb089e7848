package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/**
 * Outcome: the UE is in the CS domain. Release its bearers.
 *
 * @param ue the UE that it concerns
 * @param postFailureCause set when the UE moved but IMS refused the call; release the bearers all the same
 * @param deleteBearers the EPS bearer identities, from those of {@link StartSrvcc}, of the bearers to delete
 * @param suspendBearers the EPS bearer identities of the bearers to suspend
 * @param voiceBearers those of {@code deleteBearers} whose call went to CS, and so carry the PS to CS indicator
 * @param cancelOvertaken true if the host's cancel came too late; acknowledge it on S1 now
 * @param privateExtensions vendors' data from the Complete Notification
 */
@WithBuilder
public record SrvccCompleted(
        UeId ue,
        @Nullable SrvccCause postFailureCause,
        List<Integer> deleteBearers,
        List<Integer> suspendBearers,
        List<Integer> voiceBearers,
        boolean cancelOvertaken,
        List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public SrvccCompleted {
        deleteBearers = Check.list(deleteBearers, "deleteBearers");
        suspendBearers = Check.list(suspendBearers, "suspendBearers");
        voiceBearers = Check.list(voiceBearers, "voiceBearers");
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
