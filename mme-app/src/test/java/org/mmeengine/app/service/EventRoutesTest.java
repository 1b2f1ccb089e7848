package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.Event;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.PathUp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;

@ExtendWith(SharedService.class)
@Timeout(60)
class EventRoutesTest {
    private static final Event SMALL = new PathUp(Endpoint.parse("127.0.0.2"));

    private final LocalService service;
    private final Api api;
    private final EventLog log;

    EventRoutesTest(LocalService service) {
        this.service = service;
        api = service.api();
        log = service.context().getBean(EventLog.class);
    }

    private long latestId() throws Exception {
        return api.srvcc(Api.newUe()).get("id").asLong();
    }

    @Test
    void aPollGivesTheEventsAfterAnIdInOrder() throws Exception {
        long id = latestId();
        assertThat(api.get("/api/v1/events?after=" + id).text()).isEqualTo("{\"events\":[]}");
        assertThat(api.get("/api/v1/events?wait=1ms&after=" + id).text()).isEqualTo("{\"events\":[]}");
        api.srvcc(Api.newUe());
        assertThat(api.get("/api/v1/events?after=" + id).json().get("events"))
                .extracting(
                        event -> event.get("id").asLong() - id,
                        event -> event.get("type").asText())
                .containsExactly(tuple(1L, "srvcc-prepared"), tuple(2L, "srvcc-completed"));
    }

    @Test
    void aStreamResumesFromLastEventIdAndGoesOnLive() throws Exception {
        long id = latestId();
        try (Stream<String> stream = api.stream("Last-Event-ID", String.valueOf(id - 1))) {
            log.add(SMALL);
            List<String> lines =
                    stream.filter(line -> line.contains(": ")).limit(4).toList();
            assertThat(lines.get(0)).isEqualTo("id: " + id);
            assertThat(lines.get(1)).startsWith("data: {\"id\":" + id + ",\"type\":\"srvcc-completed\"");
            assertThat(lines.subList(2, 4))
                    .containsExactly(
                            "id: " + (id + 1),
                            "data: {\"id\":" + (id + 1) + ",\"type\":\"path-up\",\"peer\":\"127.0.0.2:2123\"}");
        }
    }

    @Test
    void aReaderThatFellBehindIsToldSoAndZeroGivesTheOldest() throws Exception {
        long id = latestId();
        IntStream.range(0, 1001).forEach(i -> log.add(SMALL));
        Api.Answer gone = api.get("/api/v1/events?after=" + id);
        assertThat(gone.status()).isEqualTo(410);
        assertThat(gone.json().get("reason").asText()).isEqualTo("fell-behind");
        assertThat(gone.json().get("oldestId").asLong()).isEqualTo(id + 2);
        assertThat(api.get("/api/v1/events", "Accept", "text/event-stream", "Last-Event-ID", String.valueOf(id))
                        .status())
                .isEqualTo(410);
        JsonNode kept = api.get("/api/v1/events?after=0").json().get("events");
        assertThat(kept)
                .hasSize(1000)
                .isEqualTo(api.get("/api/v1/events?after=" + (id + 1)).json().get("events"));
    }

    @Test
    void anIdFromBeforeARestartIsNotTakenForOneOfThisRun() throws Exception {
        long id = latestId();
        EventLog restarted = new EventLog(new ApiProperties("", 100_000));
        IntStream.range(0, 10_000).forEach(i -> restarted.add(SMALL));
        assertThat(catchThrowableOfType(Problem.class, () -> restarted.after(id, Duration.ZERO))
                        .json())
                .contains("\"restarted\"");
        assertThat(api.get("/api/v1/events?after=" + (id + 1))
                        .json()
                        .get("reason")
                        .asText())
                .isEqualTo("restarted");
    }

    @Test
    void aStalledStreamDelaysNobodyAndEndsWithAGap() throws Exception {
        long id = latestId();
        try (Socket stalled = openStream(id)) {
            BufferedReader lines = new BufferedReader(new InputStreamReader(stalled.getInputStream(), UTF_8));
            assertThat(lines.readLine()).contains(" 200");
            // Far more than the sockets hold, and then more than the log does.
            Event large = new HrpdDownlink(Api.newUe(), Bytes.of(new byte[64_000]), null, List.of());
            IntStream.range(0, 400).forEach(i -> log.add(large));
            IntStream.range(0, 1000).forEach(i -> log.add(SMALL));
            service.api().srvcc(Api.newUe());
            assertThat(lines.lines()
                            .dropWhile(line -> !line.equals("event: gap"))
                            .toList())
                    .element(1)
                    .asString()
                    .contains("fell-behind");
        }
    }

    @Test
    void aCrowdOfWaitingReadersIsBoundedAndLeavesRoomForCommandsAndPolls() throws Exception {
        long id = latestId();
        List<Socket> crowd = new ArrayList<>();
        try {
            String status;
            do {
                crowd.add(openStream(id));
                status = new String(crowd.get(crowd.size() - 1).getInputStream().readNBytes(12), UTF_8);
            } while (status.endsWith("200") && crowd.size() <= 256);
            assertThat(status).endsWith("429");
            assertThat(api.post(Api.newUe(), "release-ue", "").status()).isEqualTo(404);
            assertThat(api.get("/api/v1/events?after=" + id).status()).isEqualTo(200);
        } finally {
            for (Socket reader : crowd) {
                reader.close();
            }
        }
        // The places of readers that have gone are freed by the next writes to them.
        while (api.get("/api/v1/events?wait=1ms&after=" + id).status() == 429) {
            Thread.onSpinWait();
        }
    }

    private Socket openStream(long after) throws IOException {
        Socket reader = new Socket(InetAddress.getLoopbackAddress(), service.port());
        reader.getOutputStream()
                .write(("GET /api/v1/events?after=" + after
                                + " HTTP/1.0\r\nHost: localhost\r\nAccept: text/event-stream\r\n\r\n")
                        .getBytes(UTF_8));
        return reader;
    }

    @ParameterizedTest
    @CsvSource({"after=-1,after", "after=x,after", "afer=1,afer", "wait=5,wait", "wait=61s,wait"})
    void aBadParameterIsNamed(String query, String field) throws Exception {
        Api.Answer answer = api.get("/api/v1/events?" + query);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.json().get("field").asText()).isEqualTo(field);
    }
}
