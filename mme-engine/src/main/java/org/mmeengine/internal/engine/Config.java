package org.mmeengine.internal.engine;

import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EventBuffer;
import org.mmeengine.api.Limits;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.S101SettingsBuilder;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.SvSettingsBuilder;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.dns.Resolvers;
import org.mmeengine.model.Subnet;

/** What an engine is made from, as its builder had it. */
public record Config(
        @Nullable SvSettings sv,
        @Nullable S101Settings s101,
        Limits limits,
        List<Subnet> trustedNetworks,
        Duration echoInterval,
        @Nullable Integer dscp,
        ChartRuntime runtime,
        Function<String, Chart> charts,
        @Nullable MscSelector mscSelector,
        @Nullable DnsResolver dnsResolver,
        @Nullable EventBuffer eventBuffer,
        List<EngineObserver> observers,
        CircuitBreakerRegistry breakers) {

    public PeerSettings peers() {
        return new PeerSettings(
                sv == null ? List.of() : sv.mscs(),
                sv == null ? null : sv.dns(),
                s101 == null ? List.of() : s101.accessNodes(),
                trustedNetworks);
    }

    /** Checks peers as the start would. Those of an interface that is off are refused, as it needs a socket. */
    public void check(PeerSettings next) {
        Check.that(
                sv != null || (next.mscs().isEmpty() && next.dns() == null),
                "mscs",
                "need Sv, which is off until a restart with mme.sv.bind");
        Check.that(
                s101 != null || next.accessNodes().isEmpty(),
                "accessNodes",
                "need S101, which is off until a restart with mme.s101.bind");
        if (sv != null) {
            SvSettingsBuilder.builder(sv).mscs(next.mscs()).dns(next.dns()).build();
        }
        if (s101 != null) {
            S101SettingsBuilder.builder(s101).accessNodes(next.accessNodes()).build();
        }
    }

    /** Null without DNS. Do not call it on the loop. */
    @Nullable
    public DnsResolver resolverFor(@Nullable DnsSettings dns) {
        Check.that(dns == null || mscSelector == null, "sv.dns.servers", "cannot be used beside an MscSelector");
        return dns == null ? null : dnsResolver != null ? dnsResolver : Resolvers.of(dns);
    }
}
