package org.mmeengine.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Msc;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.reliability.Logs;
import org.mmeengine.transport.InMemoryNetwork;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

class HostNamesTest {
    private final MmeProperties properties = new Binder(new MapConfigurationPropertySource(Map.of(
                    "mme.sv.bind",
                    "127.0.0.1",
                    "mme.sv.mscs[0].address",
                    "north.test",
                    "mme.sv.mscs[1].address",
                    "south.test")))
            .bindOrCreate("mme", MmeProperties.class);
    private final Map<String, String> zone = new HashMap<>(Map.of("south.test", "127.0.0.4"));
    private final Queue<Runnable> later = new ArrayDeque<>();
    private final HostNames names = new HostNames(properties, this::lookUp, later::add);
    private final MmeEngine engine =
            names.settings().builder().transport(new InMemoryNetwork(1)).build();

    private Endpoint lookUp(String name, IpAddress ours) {
        if (!zone.containsKey(name)) {
            throw new IllegalArgumentException("no such host", new UnknownHostException(name));
        }
        return Endpoint.parse(zone.get(name));
    }

    private List<String> mscs() {
        return engine.peerSettings().mscs().stream()
                .map(msc -> msc.address().address().toString())
                .toList();
    }

    @Test
    void anEngineStartsWithoutAnMscWhoseNameIsNotFoundAndTakesItOnLater() {
        assertThat(Logs.during(() -> names.keepAsking(engine)))
                .singleElement()
                .asString()
                .contains("WARN", "mme.sv.mscs[0].address");
        later.remove().run();
        assertThat(mscs()).containsExactly("127.0.0.4");

        zone.clear();
        zone.put("north.test", "127.0.0.2");
        later.remove().run();

        assertThat(mscs()).containsExactly("127.0.0.2", "127.0.0.4");
        assertThat(later).isEmpty();
    }

    @Test
    void peersThatWereChangedMeanwhileAreLeftAlone() {
        names.keepAsking(engine);
        engine.setPeers(PeerSettings.builder()
                        .mscs(List.of(Msc.at("127.0.0.9")))
                        .build())
                .join();
        zone.put("north.test", "127.0.0.2");
        later.remove().run();

        assertThat(mscs()).containsExactly("127.0.0.9");
        assertThat(later).isEmpty();
    }
}
