package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;

/** Two service processes of a pool, driven over HTTP, with an MSC and an access node on real UDP. */
@Timeout(120)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("deep")
class ServiceIT {
    private static final String UPLINK = "{\"sectorId\": \"00800580000000000000000000a1b2c3\", \"container\": \"0102\"";
    private static final MscBehaviour WAITS_FOR_THE_UE = MscBehaviour.builder()
            .completeAfter(null)
            .sessionTransferStarted(true)
            .build();

    private static Transport udp;
    private static SimulatedMsc msc;
    private static SimulatedAccessNode accessNode;
    private static PackagedService first;
    private static PackagedService second;
    private static Path logFile;

    private final UeId ue = Api.newUe();
    private final Api api = first.api();

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        logFile = state.resolve("second.log");
        udp = new UdpTransport();
        msc = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0")).behave(WAITS_FOR_THE_UE);
        accessNode = SimulatedAccessNode.start(udp, Endpoint.parse("127.0.0.1:0"));
        String mscs = "--mme.sv.mscs[0].address=" + msc.endpoint();
        String accessNodes = "--mme.s101.access-nodes[0].address=" + accessNode.endpoint();
        first = new PackagedService(
                state.resolve("first"),
                mscs,
                accessNodes,
                "--mme.restart-counter=1",
                "--mme.s101.release-delay=50ms",
                "--mme.sv.complete-timeout=60s");
        second = new PackagedService(
                state.resolve("second"),
                mscs,
                accessNodes,
                "--logging.file.name=" + logFile,
                "--logging.structured.format.console=ecs",
                "--mme.shutdown-timeout=100ms",
                "--mme.sv.complete-timeout=60s");
    }

    @AfterAll
    static void stop() {
        first.close();
        second.close();
        udp.close();
    }

    @AfterEach
    void thePeersSawNothingWrong() {
        assertThat(msc.problems()).isEmpty();
        assertThat(accessNode.problems()).isEmpty();
    }

    private void prepare(Api host) throws Exception {
        host.command(ue, "start-srvcc", Api.START);
        assertThat(host.expect(ue, "srvcc-prepared").get("container").asText()).isEqualTo("0a0b0c0d0e");
    }

    @Test
    void anSrvccCompletes() throws Exception {
        prepare(api);
        msc.ueArrives(ue);
        api.expect(ue, "srvcc-completed");
        assertThat(api.get("/api/v1/ues/" + ue).status()).isEqualTo(404);
    }

    @Test
    void aCancelReportsTheSessionTransfer() throws Exception {
        prepare(api);
        api.command(ue, "cancel-srvcc", "");
        assertThat(api.expect(ue, "srvcc-cancelled")
                        .get("sessionTransferStarted")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aCsToPsHandoverBringsTheHostItsKeysAndCompletes() throws Exception {
        msc.startCsToPs(first.gtp(), ue);
        assertThat(api.expect(ue, "cs-to-ps-requested").at("/security/ck").asText())
                .isEqualTo("000102030405060708090a0b0c0d0e0f");
        api.command(ue, "accept-cs-to-ps", "{\"container\": \"0a0b\"}");
        api.command(ue, "complete-cs-to-ps", "{}");
        assertThat(api.expect(ue, "cs-to-ps-completed").get("acknowledged").asBoolean())
                .isTrue();
    }

    @Test
    void anHrpdHandoverForwardsDataAndCompletes() throws Exception {
        accessNode.behave(AccessNodeBehaviour.builder().completeAfter(null).build());
        api.command(ue, "hrpd-uplink", UPLINK + """
                , "handoverRequired": true, "pdns": [{"apn": "internet", "pgwAddress": "127.0.0.5", "greKey": 4097}]}""");
        assertThat(api.expect(ue, "hrpd-forwarding-requested")
                        .at("/tunnels/0/apn")
                        .asText())
                .isEqualTo("internet");
        api.command(ue, "hrpd-forwarding-ready", "");
        assertThat(api.expect(ue, "hrpd-downlink").get("handoverStatus").asText())
                .isEqualTo("success");
        accessNode.ueArrives(ue);
        api.expect(ue, "hrpd-handover-completed");
        api.expect(ue, "hrpd-release-due");
    }

    @Test
    void aRedirectionMovesTheTunnelToTheOtherProcess() throws Exception {
        api.command(ue, "hrpd-uplink", UPLINK + "}");
        api.expect(ue, "hrpd-downlink");
        JsonNode node = api.get("/api/v1/ues/" + ue).json().get("accessNode");
        Api newMme = second.api();
        newMme.command(ue, "redirect-hrpd", "{\"accessNode\": " + node + "}");
        newMme.expect(ue, "hrpd-redirected");
        api.command(ue, "release-ue", "");
        api.expect(ue, "hrpd-session-ended");
        accessNode.downlink(ue, Bytes.parse("d0"));
        assertThat(newMme.expect(ue, "hrpd-downlink").get("container").asText()).isEqualTo("d0");
    }

    @Test
    void sighupReloadsAndDoesNotEndTheService() throws Exception {
        Api host = second.api();
        Programs.output("sh", "-c", "kill -HUP " + second.process.pid());
        while (!Files.readString(logFile).contains("The settings are")) {
            assertThat(host.get("/actuator/health").status()).isEqualTo(200);
        }
        assertThat(logFile)
                .content()
                .containsOnlyOnce("The settings are reloaded: no change")
                .doesNotContain("Stopping");
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void onSigtermNewProceduresAreRefusedAndARunningOneFinishes() throws Exception {
        prepare(api);
        first.terminate();
        while (api.get("/actuator/health")
                .json()
                .at("/components/mme/status")
                .asText()
                .equals("UP")) {
            Thread.onSpinWait();
        }
        assertThat(api.post(Api.newUe(), "start-srvcc", Api.START).status()).isEqualTo(503);
        assertThat(api.get("/actuator/health/readiness").status()).isEqualTo(503);
        assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
        try (Stream<String> stream = api.stream()) {
            msc.ueArrives(ue);
            assertThat(stream.toList()).anyMatch(line -> line.contains("\"srvcc-completed\",\"ue\":\"" + ue));
        }
        first.awaitExit();
        assertThat(first.log.toString())
                .containsOnlyOnce("srvcc-completed " + ue.masked())
                .doesNotContain(ue.toString(), "0a0b0c0d0e0f", "WARN", "ERROR");
        assertThat(first.process.getInputStream()).isEmpty();
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void aProcedureThatOutlastsTheLimitEndsWithAnEventThatAPollStillGets() throws Exception {
        Api host = second.api();
        prepare(host);
        second.terminate();
        assertThat(host.expect(ue, "srvcc-failed").get("reason").asText()).isEqualTo("closed");
        second.awaitExit();
        String line = "srvcc-failed " + ue.masked() + " reason=closed";
        assertThat(logFile).content().contains(line);
        assertThat(second.log.toString())
                .contains(
                        "{\"@timestamp\":",
                        "\"message\":\"" + line,
                        "\"reason\":\"closed\"",
                        "\"peer\":\"" + msc.endpoint());
    }
}
