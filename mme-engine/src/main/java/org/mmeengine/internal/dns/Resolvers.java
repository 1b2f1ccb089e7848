package org.mmeengine.internal.dns;

import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.model.InvalidFieldException;

/** The way to dnsjava, which is loaded only when DNS is on. */
public final class Resolvers {
    private Resolvers() {}

    /** It may read the system's files, so do not call it on the loop. */
    public static DnsResolver of(DnsSettings settings) {
        try {
            Class.forName("org.xbill.DNS.SimpleResolver");
        } catch (ClassNotFoundException e) {
            throw new InvalidFieldException("sv.dns.servers", "needs dnsjava:dnsjava; add that dependency");
        }
        return new DnsjavaResolver(settings);
    }
}
