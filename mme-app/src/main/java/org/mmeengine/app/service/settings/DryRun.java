package org.mmeengine.app.service.settings;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.PeerView;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ssl.SslAutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.reactor.netty.autoconfigure.NettyServerProperties;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Tests settings by starting an engine from them on a network in memory, with no state folder, HTTP server or log file.
 * So it refuses what a real start would, in the same words, and may run beside the service.
 */
public final class DryRun {
    private static final String ENGINE = "org.mmeengine.autoconfigure.MmeAutoConfiguration";

    @EnableConfigurationProperties({
        ApiProperties.class,
        RecordProperties.class,
        ServerProperties.class,
        NettyServerProperties.class
    })
    @Import(SslAutoConfiguration.class)
    static final class Beans {}

    private String stateDir = "";
    private boolean durable;
    private boolean standby;
    private String storeUrl = "";

    private DryRun() {}

    /**
     * What the settings come to, and then any warnings, as lines for people.
     *
     * @throws RuntimeException as a start does
     */
    public static List<String> check(List<String> settings) {
        DryRun run = new DryRun();
        SpringApplication application = application();
        application.addInitializers((GenericApplicationContext context) -> {
            run.setStateAside(context.getEnvironment());
            context.registerBean(Transport.class, () -> new InMemoryNetwork(1));
        });
        try (ConfigurableApplicationContext context = ServiceSettings.runQuietly(application, settings)) {
            ServerProperties server = context.getBean(ServerProperties.class);
            Check.optionalRange(server.getPort(), 0, 0xffff, "server.port");
            TlsBundles tls = TlsBundles.read(server.getSsl(), context.getBean(SslBundles.class));
            List<ApiToken> tokens = context.getBean(ApiProperties.class).readTokens();
            List<String> lines = run.describe(
                    context.getBean(MmeEngine.class),
                    context.getBean(PeerSettings.class).dns());
            if (!tokens.isEmpty()) {
                lines.add(tokens.stream().map(ApiToken::toString).collect(Collectors.joining(", ", "Tokens: ", "")));
            }
            tls.expiry().ifPresent(end -> lines.add("TLS: the certificate is valid until " + end));
            tls.warning().ifPresent(warning -> lines.add("Warning: " + warning));
            ServerSettings.warnings(context.getEnvironment()).forEach(warning -> lines.add("Warning: " + warning));
            return lines;
        }
    }

    /** The engine's auto-configuration and the service's settings, and nothing else. */
    static SpringApplication application() {
        SpringApplication application = ServiceSettings.application(Beans.class);
        application.setSources(Set.of(ENGINE));
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setRegisterShutdownHook(false);
        return application;
    }

    private void setStateAside(ConfigurableEnvironment environment) {
        Binder settings = Binder.get(environment);
        stateDir =
                settings.bind("mme.state-dir", String.class).orElseGet(() -> "").strip();
        durable = settings.bind("mme.durable", Boolean.class).orElseGet(() -> false);
        standby = settings.bind("mme.standby", Boolean.class).orElseGet(() -> false);
        storeUrl =
                settings.bind("mme.store.url", String.class).orElseGet(() -> "").strip();
        Check.that(
                !durable || !storeUrl.isEmpty() || !stateDir.isEmpty(),
                "mme.state-dir",
                "is required for a durable engine");
        String name = settings.bind("mme.store.name", String.class)
                .orElseGet(() -> "")
                .strip();
        if (!storeUrl.isEmpty()) {
            try {
                storeUrl = new PostgresConfig(storeUrl, null, null, name.isEmpty() ? "default" : name).address();
            } catch (InvalidFieldException e) {
                throw new InvalidFieldException("mme." + e.field(), e.problem());
            }
        }
        Check.that(!Files.isRegularFile(Path.of(stateDir)), "mme.state-dir", "is a file, and must be a folder");
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "dry run",
                        Map.of(
                                "mme.state-dir",
                                "",
                                "mme.durable",
                                "false",
                                "mme.store.url",
                                "",
                                "mme.standby",
                                "false")));
    }

    private List<String> describe(MmeEngine engine, @Nullable DnsSettings dns) {
        List<PeerView> peers = engine.peers().join();
        List<String> lines = new ArrayList<>(List.of("The settings are good."));
        lines.add(side("Sv", engine.svEndpoint(), peers, "msc"));
        lines.add(side("S101", engine.s101Endpoint(), peers, "access-node"));
        if (dns != null) {
            lines.add("DNS: " + (dns.servers().isEmpty() ? "the system's servers" : dns.servers()));
        }
        if (storeUrl.isEmpty()) {
            lines.add("State: " + (stateDir.isEmpty() ? "none is kept" : stateDir) + (durable ? ", durable" : ""));
        } else {
            lines.add("State: " + storeUrl + ", which is not asked");
        }
        if (standby && storeUrl.isEmpty()) {
            lines.add("Warning: without mme.store.url, a standby on another machine takes over no state");
        }
        if (peers.isEmpty() && dns == null) {
            lines.add("Warning: no MSC or access node is listed");
        }
        for (Optional<Endpoint> bind : List.of(engine.svEndpoint(), engine.s101Endpoint())) {
            bind.filter(endpoint -> !standby && !isHere(endpoint))
                    .map(endpoint -> "Warning: this machine does not have the address " + endpoint.address())
                    .filter(warning -> !lines.contains(warning))
                    .ifPresent(lines::add);
        }
        return lines;
    }

    private static String side(String name, Optional<Endpoint> bind, List<PeerView> peers, String role) {
        List<String> own = peers.stream()
                .filter(peer -> peer.role().equals(role))
                .map(peer -> peer.peer() + (peer.name() == null ? "" : " (" + peer.name() + ")"))
                .toList();
        return name + ": "
                + bind.map(at -> at + ", with " + (own.isEmpty() ? "no configured peer" : String.join(", ", own)))
                        .orElse("off");
    }

    private static boolean isHere(Endpoint bind) {
        try {
            InetAddress address = InetAddress.getByName(bind.address().toString());
            return address.isAnyLocalAddress()
                    || address.isLoopbackAddress()
                    || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException | UnknownHostException cannotTell) {
            return true;
        }
    }
}
