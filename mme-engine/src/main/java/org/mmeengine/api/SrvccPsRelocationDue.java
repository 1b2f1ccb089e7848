package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.UeId;

/**
 * CS + PS: send Forward Relocation Request to the SGSN, then report with {@link PsRelocationPrepared} or
 * {@link PsRelocationFailed}.
 *
 * @param ue the UE that it concerns
 * @param relocateBearers the EPS bearer identities of the bearers that go to the SGSN
 */
@WithBuilder
public record SrvccPsRelocationDue(UeId ue, List<Integer> relocateBearers) implements UeEvent {
    public SrvccPsRelocationDue {
        relocateBearers = Check.list(relocateBearers, "relocateBearers");
    }
}
