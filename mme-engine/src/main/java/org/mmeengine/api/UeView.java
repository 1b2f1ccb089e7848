package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * What the engine holds for a UE. It never holds a key.
 *
 * @param ue the UE that it concerns
 * @param procedures the UE's open procedures
 * @param accessNode the UE's HRPD access node, which a new MME needs for {@link RedirectHrpd}
 */
public record UeView(
        UeId ue, List<ProcedureView> procedures, @Nullable Endpoint accessNode) {
    public UeView {
        procedures = Check.list(procedures, "procedures");
    }
}
