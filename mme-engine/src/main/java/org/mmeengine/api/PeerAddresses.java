package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;

/** What every list of configured peers must satisfy. */
final class PeerAddresses {
    private PeerAddresses() {}

    static void check(Endpoint bind, List<Endpoint> peers, String setting) {
        for (int i = 0; i < peers.size(); i++) {
            Endpoint peer = peers.get(i);
            String field = setting + "[" + i + "].address";
            Check.that(!peer.address().isWildcard() && peer.port() != 0, field, "must be a real address and port");
            Check.that(peers.indexOf(peer) == i, field, "is listed twice");
            boolean dualStack = bind.address().isV6() && bind.address().isWildcard();
            Check.that(
                    dualStack || bind.address().isV6() == peer.address().isV6(),
                    field,
                    "must be of the same IP version as bind");
        }
    }

    static void checkName(@Nullable String name) {
        Check.that(
                name == null || name.matches("[^\\p{C}\\p{Zl}\\p{Zp}]{1,255}"),
                "name",
                "must be 1 to 255 characters on one line");
    }
}
