package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufAllocatorMetricProvider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.model.UeId;

/** Crowds of clients that stall. Beside each, an emergency call and the liveness probe get through. */
@Timeout(90)
@Tag("deep")
class SlowClientsTest {
    private static final String HEAD = " HTTP/1.1\r\nHost: localhost\r\n";
    private static final String COMMAND =
            "POST /api/v1/ues/imsi-001010000000001/release-ue" + HEAD + "Content-Type: application/json\r\n";

    /** Its own, as the server notices only later that a crowd has gone. */
    private final LocalService service = LocalService.start();

    private final Api api = service.api();
    private final List<Socket> crowd = new ArrayList<>();

    @AfterEach
    void stop() throws IOException {
        disperse();
        service.close();
    }

    private void disperse() throws IOException {
        for (Socket client : crowd) {
            client.close();
        }
        crowd.clear();
    }

    private void connect(int clients, String request) throws IOException {
        for (int i = 0; i < clients; i++) {
            Socket client = new Socket();
            crowd.add(client);
            client.setReceiveBufferSize(4096);
            client.setSoTimeout(60_000);
            client.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), service.port()));
            client.getOutputStream().write(request.getBytes(UTF_8));
        }
    }

    private void emergencyCallAndLivenessGetThrough() throws Exception {
        UeId caller = Api.newUe();
        api.command(
                caller,
                "start-srvcc",
                Api.START.replace("\"stnSr\": \"155501009999\"", "\"emergency\": true, \"mei\": \"490154203237518\""));
        String events = "/api/v1/events?consumer=host&wait=20s&ue=" + caller + "&after=";
        long prepared = api.get(events + 0).json().at("/events/0/id").asLong();
        assertThat(api.get(events + prepared).text()).contains("srvcc-completed");
        assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
    }

    private void awaitStatus(int status, Callable<Api.Answer> request) throws Exception {
        while (request.call().status() != status) {
            Thread.onSpinWait();
        }
    }

    @Test
    void requestsThatNeverEndAndAnswersThatAreNeverReadHoldUpNoCall() throws Exception {
        connect(410, COMMAND + "Content-Length: 900\r\n\r\n{");
        connect(100, COMMAND);
        emergencyCallAndLivenessGetThrough();
        disperse();

        while (api.post(Api.newUe(), "release-ue", " ".repeat(20_000)).status() != 429) {
            connect(32, COMMAND + "Content-Length: 200000\r\n\r\n" + " ".repeat(20_000));
        }
        emergencyCallAndLivenessGetThrough();
        disperse();
        awaitStatus(404, () -> api.post(Api.newUe(), "release-ue", " ".repeat(20_000)));

        while (api.get("/console/charts").status() != 429) {
            assertThat(crowd).hasSizeLessThan(200);
            connect(8, ("GET /console/charts" + HEAD + "\r\n").repeat(20));
        }
        emergencyCallAndLivenessGetThrough();
        for (int i = 0; i < 40; i++) {
            assertThat(api.get("/console/hour").status()).as("another route").isEqualTo(200);
        }
        disperse();
        awaitStatus(200, () -> api.get("/console/charts"));
    }

    @Test
    void aBodyHasADeadline() throws Exception {
        connect(1, COMMAND + "Content-Length: 900\r\n\r\n{");
        assertThat(crowd.get(0).getInputStream()).asString(UTF_8).contains(" 408 ", "body must arrive within 10s");
    }

    @Test
    void streamsAndPollsThatAreNeverReadHoldASliceEachAndFallBehind() throws Exception {
        service.downlinks(400, 16_000);
        long before = buffers();
        connect(250, "GET /api/v1/events" + HEAD + "Accept: text/event-stream\r\n\r\n");
        connect(50, ("GET /api/v1/events" + HEAD + "\r\n").repeat(5));
        emergencyCallAndLivenessGetThrough();
        service.downlinks(100, 16_000);
        assertThat(buffers() - before)
                .as("where a batch of 2 MiB for each would be 600 MiB")
                .isLessThan(64 << 20);
    }

    private static long buffers() {
        return ((ByteBufAllocatorMetricProvider) ByteBufAllocator.DEFAULT)
                .metric()
                .usedDirectMemory();
    }

    @Test
    void aNamedReaderHasItsOwnRoomAndLongPollsThatHaveGoneGiveTheirsBack() throws Exception {
        connect(300, "GET /api/v1/events?after=latest&wait=60s&ue=imsi-001010000000001" + HEAD + "\r\n");
        awaitStatus(429, () -> api.get("/api/v1/events?after=latest&wait=1ms"));
        assertThat(api.get("/api/v1/events?consumer=host&after=latest&wait=1ms").status())
                .isEqualTo(200);
        emergencyCallAndLivenessGetThrough();
        disperse();
        assertTimeoutPreemptively(
                Duration.ofSeconds(30),
                () -> awaitStatus(200, () -> api.get("/api/v1/events?after=latest&wait=1ms")),
                "well before their wait ends");
    }
}
