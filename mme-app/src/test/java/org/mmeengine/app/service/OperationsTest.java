package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.HrpdReleaseDue;
import org.mmeengine.app.Programs;
import org.mmeengine.model.UeId;

@ExtendWith(SharedService.class)
class OperationsTest {
    private final LocalService service;
    private final Api api;
    private final UeId ue = Api.newUe();
    private final String trace = "/api/v1/traces/" + ue;

    OperationsTest(LocalService service) {
        this.service = service;
        api = service.api();
    }

    @AfterEach
    void deleteTraces() throws Exception {
        for (JsonNode traced : api.get("/api/v1/traces").json().get("ues")) {
            assertThat(api.send("DELETE", "/api/v1/traces/" + traced.asText()).status())
                    .isEqualTo(204);
        }
    }

    @Test
    void aDrainedMscGetsNoHandoverUntilItIsResumed() throws Exception {
        assertThat(api.send("POST", "/api/v1/peers/" + service.msc() + "/drain").status())
                .isEqualTo(204);
        assertThat(api.get("/api/v1/peers").json().at("/peers/0").toString())
                .isEqualTo(
                        "{\"peer\":\"" + service.msc()
                                + "\",\"role\":\"msc\",\"path\":\"up\",\"restartCounter\":1,\"breaker\":\"closed\",\"drained\":true}");
        api.command(ue, "start-srvcc", Api.START);
        assertThat(api.expect(ue, "srvcc-failed").get("reason").asText()).isEqualTo("no-msc");
        api.send("POST", "/api/v1/peers/" + service.msc() + "/resume");
        api.srvcc(ue);
        assertThat(api.send("POST", "/api/v1/peers/127.0.0.9/drain").status()).isEqualTo(404);
        assertThat(api.send("POST", "/api/v1/peers/msc1/drain")
                        .json()
                        .get("field")
                        .asText())
                .isEqualTo("peer");
    }

    @Test
    void prometheusGetsCountsAHistogramAndGaugesButNoSubscriber() throws Exception {
        api.srvcc(ue);
        String tags = "peer=\"" + service.msc() + "\",procedure=\"ps-to-cs\",variant=\"cs-only\"";
        assertThat(api.get("/actuator/prometheus").text())
                .contains(
                        "mme_procedure_attempts_total{" + tags + "} ",
                        "mme_procedure_completed_total{cause=\"none\"," + tags + "} ",
                        "mme_procedure_preparation_seconds_bucket{" + tags + ",le=\"0.25\"} ",
                        "mme_ues{chart=\"srvcc-ps-to-cs\",state=\"executing\"} 0.0",
                        "mme_peer_up{peer=\"" + service.msc() + "\",role=\"msc\"} 1.0")
                .doesNotContain("imsi-");
    }

    @Test
    void aTraceHasTheStepsOfItsUeAloneAndNoKeys() throws Exception {
        assertThat(api.get(trace).status()).isEqualTo(404);
        api.send("PUT", trace);
        api.post(ue, "cancel-srvcc", "");
        api.srvcc(ue);
        api.srvcc(Api.newUe());
        Api.Answer steps = api.get(trace);
        assertThat(steps.text()).doesNotContain("datagram", "0a0b0c0d");
        assertThat(names(steps, "message"))
                .containsExactly(
                        "PS to CS Request",
                        "PS to CS Response",
                        "PS to CS Complete Notification",
                        "PS to CS Complete Acknowledge");
        assertThat(names(steps, "command")).containsExactly("cancel-srvcc", "start-srvcc");
        assertThat(names(steps, "refusal")).containsExactly("cancel-srvcc");
        assertThat(names(steps, "event")).containsExactly("srvcc-prepared", "srvcc-completed");
    }

    private static List<String> names(Api.Answer trace, String kind) throws IOException {
        return trace.json()
                .get("steps")
                .valueStream()
                .filter(step -> step.get("kind").asText().equals(kind))
                .map(step -> step.get("name").asText())
                .toList();
    }

    @Test
    void wiresharkReadsTheCaptureOfATracedUe(@TempDir Path folder) throws Exception {
        api.send("PUT", trace);
        api.srvcc(ue);
        api.command(ue, "hrpd-uplink", "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"01\"}");
        api.expect(ue, "hrpd-downlink");
        api.command(ue, "release-ue", "");
        api.expect(ue, "hrpd-session-ended");
        Path capture = Files.write(
                folder.resolve("ue.pcap"), api.get(trace + "/pcap").body().toArray());
        int port = service.context()
                .getBean(MmeEngine.class)
                .svEndpoint()
                .orElseThrow()
                .port();
        assertThat(Programs.output(
                                "tshark",
                                "-r",
                                capture.toString(),
                                "-d",
                                "udp.port==" + port + ",gtp",
                                "-T",
                                "fields",
                                "-e",
                                "gtpv2.message_type")
                        .lines())
                .containsExactly("25", "26", "27", "28", "4", "5", "4", "5");
    }

    @Test
    void tracesAndTheirStepsAreBounded() throws Exception {
        api.send("PUT", trace);
        IntStream.range(0, 1003)
                .forEach(i -> service.context().getBean(Traces.class).event(new HrpdReleaseDue(ue)));
        assertThat(api.get(trace).json().get("dropped").asInt()).isEqualTo(3);
        for (int traced = 1; traced <= 16; traced++) {
            assertThat(api.send("PUT", "/api/v1/traces/" + Api.newUe()).status())
                    .isEqualTo(traced < 16 ? 204 : 409);
        }
    }
}
