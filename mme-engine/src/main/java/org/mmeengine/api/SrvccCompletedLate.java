package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/**
 * The UE reached the CS domain after all: release its bearers. This is no outcome. It follows an {@link SrvccFailed}
 * with {@code afterCommand}, or an {@link SrvccCancelled} after the Handover Command that the MSC did not confirm.
 *
 * @param ue the UE
 * @param postFailureCause the SRVCC cause, 9 or 10, when the UE moved but IMS refused the call
 * @param deleteBearers the EPS bearer identities to delete
 * @param suspendBearers the EPS bearer identities to suspend
 * @param voiceBearers those of {@code deleteBearers} whose call went to CS, and so carry the PS to CS indicator
 * @param privateExtensions from the Complete Notification
 */
@WithBuilder
public record SrvccCompletedLate(
        UeId ue,
        @Nullable SrvccCause postFailureCause,
        List<Integer> deleteBearers,
        List<Integer> suspendBearers,
        List<Integer> voiceBearers,
        List<PrivateExtension> privateExtensions)
        implements UeEvent {
    public SrvccCompletedLate {
        deleteBearers = Check.list(deleteBearers, "deleteBearers");
        suspendBearers = Check.list(suspendBearers, "suspendBearers");
        voiceBearers = Check.list(voiceBearers, "voiceBearers");
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
    }
}
