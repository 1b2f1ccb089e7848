package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.PrivateExtension;

/** Keeps what the host supplies small enough for one datagram, with room for the IEs that the engine adds. */
final class Payload {
    static final int LONGEST_PDN = 128;
    private static final int LIMIT = 64_000;
    private static final int EXTENSION_HEADER = 6;

    private Payload() {}

    static void check(int containerOctets, List<PrivateExtension> extensions) {
        Check.octets(containerOctets, 0, LIMIT, "container");
        long total = containerOctets;
        for (PrivateExtension extension : extensions) {
            total += EXTENSION_HEADER + extension.value().length();
        }
        Check.that(total <= LIMIT, "privateExtensions", "and the container must together fit in " + LIMIT + " octets");
    }
}
