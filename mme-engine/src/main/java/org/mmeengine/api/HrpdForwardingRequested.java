package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.UeId;

/**
 * Set up S103 forwarding at the SGW, then give {@link HrpdForwardingReady} or {@link HrpdForwardingFailed}. The held
 * {@link HrpdDownlink} follows.
 *
 * @param ue the UE that it concerns
 * @param hsgwAddress where the tunnels end; for the SGW's Create Forwarding Tunnel Request
 * @param tunnels one for each PDN connection that is forwarded
 */
@WithBuilder
public record HrpdForwardingRequested(UeId ue, IpAddress hsgwAddress, List<S103Tunnel> tunnels) implements UeEvent {
    public HrpdForwardingRequested {
        tunnels = Check.list(tunnels, "tunnels");
    }
}
