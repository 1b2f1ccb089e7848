package com.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

/** The whole application, with a network in memory as its engine's transport. Each test gets a new one. */
@SpringBootTest(properties = {"mme.sv.bind=127.0.0.1", "mme.sv.mscs[0].address=127.0.0.2", "mme.state-dir="})
@Import(OnVirtualTime.Network.class)
@DirtiesContext(classMode = DirtiesContext.ClassMode.AFTER_EACH_TEST_METHOD)
abstract class OnVirtualTime {
    @TestConfiguration
    static class Network {
        @Bean
        InMemoryNetwork network() {
            return new InMemoryNetwork(1);
        }

        @Bean
        SimulatedMsc msc(InMemoryNetwork network) {
            return SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
        }
    }

    @Autowired
    InMemoryNetwork network;

    @Autowired
    SimulatedMsc msc;

    @Autowired
    SrvccHandovers handovers;

    @MockitoBean
    Enodebs enodebs;

    void startHandover(Duration run) {
        handovers.handoverRequired(Host.UE, Host.TO_UTRAN);
        network.loop().advance(run);
    }

    @AfterEach
    void theMscHasNoComplaint() {
        assertThat(msc.problems()).isEmpty();
    }
}
