package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Subnet;

/**
 * The settings that can change while the engine runs. Each takes the place of what the engine had.
 *
 * @param mscs as in {@link SvSettings}
 * @param dns as in {@link SvSettings}
 * @param accessNodes as in {@link S101Settings}
 * @param trustedNetworks the networks whose requests are taken, beside those of peers
 */
@WithBuilder
public record PeerSettings(
        List<Msc> mscs, @Nullable DnsSettings dns, List<AccessNode> accessNodes, List<Subnet> trustedNetworks) {
    public PeerSettings {
        mscs = Check.list(mscs, "mscs");
        accessNodes = Check.list(accessNodes, "accessNodes");
        trustedNetworks = Check.list(trustedNetworks, "trustedNetworks");
    }

    /** A builder with no peer. */
    public static PeerSettingsBuilder builder() {
        return PeerSettingsBuilder.builder();
    }
}
