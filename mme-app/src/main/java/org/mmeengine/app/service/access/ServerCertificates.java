package org.mmeengine.app.service.access;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.mmeengine.app.service.settings.TlsBundles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;

/** The server's TLS certificates. Boot can renew those of a named bundle alone, so plain files are made into one. */
public final class ServerCertificates implements WebServerFactoryCustomizer<ConfigurableWebServerFactory>, MeterBinder {
    private static final Logger LOG = LoggerFactory.getLogger(ServerCertificates.class);

    private final ServerProperties server;
    private final DefaultSslBundleRegistry registry;
    private final Set<String> names;

    ServerCertificates(ServerProperties server, DefaultSslBundleRegistry registry) {
        this.server = server;
        this.registry = registry;
        TlsBundles atStart = TlsBundles.read(server.getSsl(), registry);
        names = atStart.byName().keySet();
        if (names.contains(TlsBundles.UNNAMED)) {
            registry.registerBundle(
                    TlsBundles.UNNAMED, requireNonNull(atStart.byName().get(TlsBundles.UNNAMED)));
        }
        atStart.warning().ifPresent(LOG::warn);
    }

    /** Having no order, it runs after Boot's own. */
    @Override
    public void customize(ConfigurableWebServerFactory factory) {
        if (names.contains(TlsBundles.UNNAMED)) {
            Ssl given = requireNonNull(server.getSsl());
            Ssl named = Ssl.forBundle(TlsBundles.UNNAMED);
            named.setClientAuth(given.getClientAuth());
            named.setServerNameBundles(given.getServerNameBundles());
            factory.setSsl(named);
        }
    }

    /** From the registry, where Boot's {@code reload-on-update} puts a renewed bundle too. */
    private TlsBundles inUse() {
        return new TlsBundles(names.stream().collect(toMap(name -> name, registry::getBundle)));
    }

    /** Gives new connections these, and says what has changed. Open connections go on. */
    public List<String> replace(TlsBundles next) {
        boolean same = Set.copyOf(inUse().certificates()).equals(Set.copyOf(next.certificates()));
        next.byName().forEach(registry::updateBundle); // The trusted certificates may have changed alone.
        next.warning().ifPresent(LOG::warn);
        return same
                ? List.of()
                : List.of("changed the TLS certificate, which now expires at "
                        + next.expiry().orElseThrow());
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("mme.tls.expiry", this::secondsLeft)
                .description("Time until the server's TLS certificate, or one of its chain, expires; NaN without TLS")
                .baseUnit("seconds")
                .register(meters);
    }

    private double secondsLeft() {
        return inUse().expiry()
                .map(end -> (double) Duration.between(Instant.now(), end).toSeconds())
                .orElse(Double.NaN);
    }
}
