package org.mmeengine.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.HrpdForwardingReady;
import org.mmeengine.api.Msc;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.InMemoryNetwork;

class SimulatedPeersTest {
    private static final UeId UE = UeId.parse("imsi-001010123456789");

    private final InMemoryNetwork network = new InMemoryNetwork(1);
    private final SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
    private final SimulatedAccessNode accessNode = SimulatedAccessNode.start(network, Endpoint.parse("127.0.0.3"));
    private final List<String> events = new ArrayList<>();

    private MmeEngine engine(ChartRuntime runtime) {
        return MmeEngine.builder()
                .transport(network)
                .runtime(runtime)
                .sv(SvSettings.builder().mscs(List.of(Msc.at("127.0.0.2"))).build())
                .s101(S101Settings.builder()
                        .accessNodes(List.of(AccessNode.at("127.0.0.3")))
                        .build())
                .listener(event -> events.add(event.type()))
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void theMscCompletesAHandover(ChartRuntime runtime) {
        try (MmeEngine engine = engine(runtime)) {
            engine.submit(UE, Samples.start().build()).join();
            network.loop().advance(Duration.ofSeconds(1));
            assertThat(events).containsExactly("srvcc-prepared", "srvcc-completed");
            assertThat(msc.problems()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void theAccessNodeAnswersForwardsAndCompletes(ChartRuntime runtime) {
        try (MmeEngine engine = engine(runtime)) {
            engine.submit(UE, Samples.uplink().build()).join();
            engine.submit(UE, Samples.handoverRequired().build()).join();
            network.loop().advance(Duration.ofMillis(1));
            engine.submit(UE, new HrpdForwardingReady()).join();
            network.loop().advance(Duration.ofSeconds(6));
            assertThat(events)
                    .containsExactly(
                            "hrpd-downlink",
                            "hrpd-forwarding-requested",
                            "hrpd-downlink",
                            "hrpd-handover-completed",
                            "hrpd-release-due");
            assertThat(accessNode.problems()).isEmpty();
        }
    }
}
