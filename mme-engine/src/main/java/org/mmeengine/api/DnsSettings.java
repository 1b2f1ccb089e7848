package org.mmeengine.api;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/**
 * How MSCs are looked up in DNS (TS 29.303 5.7.2): {@code mme.sv.dns.*}.
 *
 * @param servers the name servers, at most 8; none means the system's
 * @param name the name of the target that is asked for; {@link Name#RAI}
 * @param defaultRac the routing area code for a target that has none, 0 to 255; 255
 * @param timeout how long a call waits for DNS before it goes to the configured MSCs, at most 5 s; 500 ms
 * @param bind the address that queries leave from; the kernel's choice
 */
@WithBuilder
public record DnsSettings(
        List<Endpoint> servers,
        Name name,
        int defaultRac,
        Duration timeout,
        @Nullable IpAddress bind) {
    /** The kinds of name (TS 23.003 19.4.2). */
    public enum Name {
        /** {@code rac<RAC>.lac<LAC>.rac.<realm>}, as the specification has it. */
        RAI,
        /** {@code lac<LAC>.lac.<realm>}, as some vendors have it. */
        LAI,
        /** {@code rnc<RNC>.rnc.<realm>}. A GERAN target has no RNC, and gets its RAI name. */
        RNC
    }

    public DnsSettings {
        servers = Check.list(servers, "servers");
        Check.that(servers.size() <= 8, "servers", "must be at most 8");
        for (Endpoint server : servers) {
            Check.that(
                    server.port() != 0 && !server.address().isWildcard(),
                    "servers",
                    "must each have an address and a port");
        }
        Check.required(name, "name");
        Check.range(defaultRac, 0, 255, "defaultRac");
        Check.timer(timeout, "timeout");
        Check.that(timeout.compareTo(Duration.ofSeconds(5)) <= 0, "timeout", "must be at most 5s");
        for (Endpoint server : servers) {
            Check.that(
                    bind == null || bind.isV6() == server.address().isV6(),
                    "bind",
                    "must be of the same IP version as the servers");
        }
    }

    /** With queries from the address that the kernel chooses. */
    public DnsSettings(List<Endpoint> servers, Name name, int defaultRac, Duration timeout) {
        this(servers, name, defaultRac, timeout, null);
    }

    /** A builder that holds the defaults. */
    public static DnsSettingsBuilder builder() {
        return DnsSettingsBuilder.builder().name(Name.RAI).defaultRac(255).timeout(Duration.ofMillis(500));
    }
}
