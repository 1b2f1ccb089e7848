package org.mmeengine.app.service.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.app.service.settings.DryRun;

class StandbyServiceTest {
    @Test
    void aStandbyIsLiveAndNotReadyUntilItsPortIsFreeAndThenServes(@TempDir Path folder) throws Exception {
        DatagramSocket owner = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        try (owner;
                LocalService service = LocalService.start(
                        "--mme.standby=true",
                        "--mme.durable=true",
                        "--mme.state-dir=" + folder,
                        "--mme.sv.bind=127.0.0.1:" + owner.getLocalPort())) {
            Api api = service.api();
            JsonNode status = api.get("/api/v1/status").json();
            assertThat(status.get("role").asText()).isEqualTo("standby");
            assertThat(status.has("restartCounter")).isFalse();
            assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
            assertThat(api.get("/console/status").json().get("role").asText()).isEqualTo("standby");
            assertThat(api.get("/actuator/prometheus").text()).contains("mme_active 0.0");
            for (String path : List.of(
                    "/actuator/health/readiness", "/api/v1/events?after=5", "/api/v1/peers", "/api/v1/attempts")) {
                assertThat(api.get(path).status()).as(path).isEqualTo(503);
            }
            assertThat(api.post(Api.newUe(), "start-srvcc", Api.START).text()).contains("503", "is the standby");

            owner.close();
            service.context().getBean(MmeEngine.class).activated().join();

            api.srvcc(Api.newUe());
            assertThat(api.get("/api/v1/status").text())
                    .contains("\"role\":\"active\"", "\"restartCounter\":1", "\"hasStandby\":false");
            assertThat(api.get("/actuator/health/readiness").status()).isEqualTo(200);
            assertThat(api.get("/actuator/prometheus").text()).contains("mme_active 1.0", "mme_standby_up 0.0");
        }
    }

    @Test
    void checkingThePairsSettingsAsksNoDatabaseAndShowsNoPassword() {
        List<String> lines = DryRun.check(List.of(
                "--spring.config.location=pair/mme.yaml",
                "--mme.api.token=" + PairMachine.TOKEN,
                "--mme.store.url=jdbc:postgresql://127.0.0.1:1/mme?password=secret"));

        assertThat(lines).contains("State: jdbc:postgresql://127.0.0.1:1/mme, which is not asked");
        assertThat(lines.toString()).doesNotContain("secret", "does not have the address");
    }
}
