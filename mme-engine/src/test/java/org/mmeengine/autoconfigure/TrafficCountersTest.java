package org.mmeengine.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.mmeengine.Samples;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;

class TrafficCountersTest {
    private final MeterRegistry meters = new SimpleMeterRegistry();

    private double count(String name, String... tags) {
        return meters.get(name).tags(tags).counter().count();
    }

    @Test
    void aCallIsCountedByItsRadioItsMessagesAndItsLookUp() {
        try (Rig rig = new Rig(engine -> engine.observer(new TrafficCounters(meters))
                .sv(Rig.sv().dns(DnsSettings.builder().build()).build())
                .dnsResolver((name, type) -> CompletableFuture.failedFuture(new IOException("down"))))) {
            rig.submit(Samples.start()
                    .target(SrvccTarget.geran(Plmn.parse("001-01"), 1, 1))
                    .build());
            rig.seconds(0.1);
            rig.msc.answer(PeerMessages.accept());
            rig.seconds(0.3);
            rig.msc.request(PeerMessages.complete(rig.msc));
            rig.msc2.request(PeerMessages.csToPs());

            assertThat(count("mme.procedure.outcomes", "rat", "geran", "outcome", "completed"))
                    .isOne();
            assertThat(meters.get("mme.procedure.execution")
                            .tags("rat", "geran")
                            .timer()
                            .totalTime(TimeUnit.MILLISECONDS))
                    .isEqualTo(300);
            assertThat(count(
                            "mme.gtp.messages",
                            "peer",
                            "127.0.0.2:2123",
                            "type",
                            "ps-to-cs-request",
                            "direction",
                            "sent"))
                    .isOne();
            assertThat(count("mme.gtp.messages", "type", "ps-to-cs-response", "direction", "received"))
                    .isOne();
            assertThat(meters.find("mme.gtp.messages")
                            .tags("type", "cs-to-ps-request")
                            .counters())
                    .as("a stranger's")
                    .isEmpty();
            assertThat(count("mme.dns.queries", "result", "failed")).isOne();
            assertThat(count("mme.dns.selections", "result", "no-answer")).isOne();
        }
    }
}
