package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.Cli;
import org.mmeengine.app.Programs;
import org.mmeengine.model.UeId;

@ExtendWith(SharedService.class)
@Tag("deep")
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
    void anAttemptIsFoundByItsUeAndShownWithItsLadderButNoKeyOrContainer() throws Exception {
        api.srvcc(ue);
        api.srvcc(Api.newUe());

        JsonNode found = api.get("/api/v1/attempts?ue=" + ue + "&outcome=&peer=" + service.msc() + "&limit=")
                .json()
                .get("attempts");
        assertThat(found).hasSize(1);
        assertThat(found.get(0).fieldNames())
                .toIterable()
                .containsExactly(
                        "attempt",
                        "ue",
                        "procedure",
                        "variant",
                        "started",
                        "durationMillis",
                        "outcome",
                        "target",
                        "peers");
        Api.Answer record = api.get("/api/v1/attempts/" + found.at("/0/attempt").asText());
        assertThat(names(record, "message")).hasSize(4);
        assertThat(names(record, "event")).containsExactly("srvcc-prepared", "srvcc-completed");
        assertThat(record.text()).contains("cause 16 (Request accepted)").doesNotContain("0102030405", "0a0b0c0d");
        assertThat(api.get("/api/v1/attempts/none-1").status()).isEqualTo(404);
    }

    @Test
    void recordsComeInPagesAsCsvAndSummedUp() throws Exception {
        UeId ue = Api.newUe();
        for (int i = 0; i < 3; i++) {
            api.srvcc(ue);
        }
        String search = "?since=2020-01-01T01:00:00+01:00&lac=4660&outcome=completed&ue=" + ue;

        JsonNode first = api.get("/api/v1/attempts" + search + "&limit=2", "Accept", "*/*")
                .json();
        JsonNode last = api.get("/api/v1/attempts" + search + "&after="
                        + first.get("next").asText())
                .json();
        assertThat(first.get("attempts")).hasSize(2);
        assertThat(last.get("attempts")).hasSize(1).doesNotContainAnyElementsOf(first.get("attempts"));
        assertThat(last.has("next")).isFalse();

        Api.Answer csv = api.get("/api/v1/attempts" + search, "Accept", "text/csv");
        assertThat(csv.contentType()).startsWith("text/csv");
        assertThat(csv.text().lines()).hasSize(4).last().asString().contains(ue.toString(), ",4660,completed,");
        assertThat(api.get("/api/v1/attempts?lac=x", "Accept", "text/csv").status())
                .isEqualTo(400);

        JsonNode summary = api.get("/api/v1/summary" + search + "&by=peer,lac").json();
        assertThat(summary.at("/outcomes/completed").asInt()).isEqualTo(3);
        assertThat(summary.at("/groups/0/peer").asText()).isEqualTo(service.msc());
        assertThat(summary.at("/groups/0/lac").asInt()).isEqualTo(4660);
        assertThat(api.get("/api/v1/summary" + search, "Accept", "text/csv").text())
                .contains(service.msc() + ",3,3,");
        assertThat(api.get("/api/v1/summary?by=colour").text()).contains("by must list some of");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ue=12345            | ue must be imsi- or imei-
            outcome=srvcc-faild | srvcc-failed
            since=yesterday     | since must be a time like
            until=%2B999999999-01-01T00:00:00Z | until must be a time like
            since=2026-01-02T00:00:00Z&until=2026-01-01T00:00:00Z | until must not be before since
            lac=65536           | lac must be
            reason=timout       | timeout
            after=5             | after must be the next
            limit=1001          | limit must be
            limit=1&limit=2     | limit is given twice
            imsi=001010123      | imsi is not a parameter
            """)
    void aBadSearchIsRefused(String query, String message) throws Exception {
        Api.Answer answer = api.get("/api/v1/attempts?" + query);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.json().get("detail").asText()).contains(message);
    }

    @Test
    void infoHasTheVersionOfTheCommand() throws Exception {
        assertThat("mme "
                        + api.get("/actuator/info").json().at("/build/version").asText())
                .isEqualTo(Cli.run("--version").out().strip());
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
    void atMostSixteenUesAreTraced() throws Exception {
        api.send("PUT", trace);
        for (int traced = 1; traced <= 16; traced++) {
            assertThat(api.send("PUT", "/api/v1/traces/" + Api.newUe()).status())
                    .isEqualTo(traced < 16 ? 204 : 409);
        }
    }
}
