package org.mmeengine.app.service.settings;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.StreamSupport;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** The peers of {@code --simulate-peers}. They take free ports of 127.0.0.1, the one loopback address that macOS has. */
public final class SimulatedPeers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SimulatedPeers.class);

    private final Transport transport = new UdpTransport();
    private final ConfigurableEnvironment environment;

    private SimulatedPeers(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    public static void addTo(GenericApplicationContext context) {
        SimulatedPeers peers = new SimulatedPeers(context.getEnvironment());
        context.registerBean(SimulatedPeers.class, () -> peers);
        peers.add(
                "MSC",
                "mme.sv.bind",
                "mme.sv.mscs",
                free -> SimulatedMsc.start(peers.transport, free).endpoint());
        peers.add(
                "access node",
                "mme.s101.bind",
                "mme.s101.access-nodes",
                free -> SimulatedAccessNode.start(peers.transport, free).endpoint());
    }

    private void add(String role, String bind, String list, UnaryOperator<Endpoint> start) {
        Optional<Endpoint> local = DerivedDefaults.endpoint(environment.getProperty(bind, ""));
        if (isSet(ConfigurationPropertyName.of(list))) {
            LOG.info("No {} is simulated, as {} is set", role, list);
        } else if (local.isPresent()) {
            Endpoint peer = start.apply(Endpoint.parse(local.get().address().isV6() ? "[::1]:0" : "127.0.0.1:0"));
            environment
                    .getPropertySources()
                    .addFirst(
                            new MapPropertySource("simulated " + role, Map.of(list + "[0].address", peer.toString())));
            LOG.info("A simulated {} is on {}", role, peer);
        }
    }

    public static boolean plays(String role, ConfigurableEnvironment environment) {
        return environment.getPropertySources().contains("simulated " + role);
    }

    private boolean isSet(ConfigurationPropertyName list) {
        return StreamSupport.stream(
                        ConfigurationPropertySources.get(environment).spliterator(), false)
                .anyMatch(source -> source.containsDescendantOf(list) == ConfigurationPropertyState.PRESENT);
    }

    @Override
    public void close() {
        transport.close();
    }
}
