package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.app.service.SharedService;
import org.mmeengine.app.service.events.Consumers;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.model.UeId;

@ExtendWith(SharedService.class)
@Timeout(60)
class EventRoutesTest {
    private final LocalService service;
    private final Api api;

    EventRoutesTest(LocalService service) {
        this.service = service;
        api = service.api();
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
            UeId ue = service.downlinks(1, 1);
            List<String> lines =
                    stream.filter(line -> line.contains(": ")).limit(4).toList();
            assertThat(lines.get(0)).isEqualTo("id: " + id);
            assertThat(lines.get(1)).startsWith("data: {\"id\":" + id + ",\"type\":\"srvcc-completed\"");
            assertThat(lines.get(2)).isEqualTo("id: " + (id + 1));
            assertThat(lines.get(3))
                    .startsWith("data: {\"id\":" + (id + 1) + ",\"type\":\"hrpd-downlink\",\"ue\":\"" + ue);
        }
    }

    @Test
    void aReaderThatFellBehindIsToldSoAndZeroGivesTheOldest() throws Exception {
        long id = latestId();
        service.downlinks(1001, 1);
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
        long origin = service.context().getBean(EventLog.class).origin();
        assertThat(api.get("/api/v1/events?after=" + (origin - 2)).text()).contains("\"restarted\"");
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
            service.downlinks(200, 64_000);
            service.downlinks(1000, 1);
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

    @Test
    void aParameterThatCannotBeDecodedIsNotPassedOver() throws IOException {
        try (Socket reader = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
            reader.getOutputStream()
                    .write("GET /api/v1/events?consumer=%zz HTTP/1.0\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
            assertThat(reader.getInputStream()).asString(UTF_8).contains(" 400", "\"field\":\"consumer\"");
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

    @Test
    void latestAndAUeFilterSayWhereToReadOn() throws Exception {
        long id = latestId();
        assertThat(api.get("/api/v1/events?after=latest").text()).isEqualTo("{\"events\":[],\"lastId\":" + id + "}");
        UeId ue = Api.newUe();
        api.srvcc(ue);
        long last = latestId();
        JsonNode filtered = api.get("/api/v1/events?ue=" + ue + "&after=" + id).json();
        assertThat(filtered.get("events"))
                .extracting(event -> event.get("id").asLong())
                .containsExactly(id + 1, id + 2);
        assertThat(filtered.get("lastId").asLong()).isEqualTo(last);
    }

    @Test
    void aNamedReaderReadsOnFromItsConfirmationAndShowsItsLag() throws Exception {
        long id = latestId();
        api.get("/api/v1/events?consumer=a&after=latest");
        try {
            latestId();
            assertThat(api.get("/api/v1/events?consumer=a").json().get("events"))
                    .hasSize(2);
            assertThat(confirm("a", "{\"after\": " + (id + 1) + "}").status()).isEqualTo(204);
            assertThat(api.get("/api/v1/events?consumer=a")
                            .json()
                            .at("/events/0/id")
                            .asLong())
                    .isEqualTo(id + 2);
            Api.Answer future = confirm("a", "{\"after\": " + (id + 3) + "}");
            assertThat(future.status()).isEqualTo(400);
            assertThat(future.text()).contains("has not happened");
            assertThat(api.get("/api/v1/consumers").text())
                    .isEqualTo("{\"consumers\":[{\"name\":\"a\",\"after\":" + (id + 1) + ",\"lag\":1,\"live\":true}]}");
            assertThat(api.get("/actuator/prometheus").text()).contains("mme_consumer_lag_events{consumer=\"a\"} 1.0");
        } finally {
            assertThat(api.send("DELETE", "/api/v1/consumers/a").status()).isEqualTo(204);
        }
        assertThat(api.send("DELETE", "/api/v1/consumers/a").status()).isEqualTo(404);
        assertThat(api.get("/actuator/prometheus").text()).doesNotContain("consumer=\"a\"");
    }

    @Test
    void whileANamedReaderLagsOrdinaryCallsAreRefusedAndEmergencyCallsAreNot() throws Exception {
        long id = latestId();
        api.get("/api/v1/events?consumer=slow&after=latest");
        try {
            service.downlinks(900, 1);
            Api.Answer refused = api.post(Api.newUe(), "start-srvcc", Api.START);
            assertThat(refused.status()).isEqualTo(429);
            assertThat(refused.text()).contains("event-buffer");
            UeId caller = Api.newUe();
            api.command(
                    caller,
                    "start-srvcc",
                    Api.START.replace(
                            "\"stnSr\": \"155501009999\"", "\"emergency\": true, \"mei\": \"490154203237518\""));
            api.expect(caller, "srvcc-prepared");
            api.expect(caller, "srvcc-completed");
            assertThat(api.get("/api/v1/events?consumer=slow")
                            .json()
                            .at("/events/0/id")
                            .asLong())
                    .isEqualTo(id + 1);
            service.context().getBean(Consumers.class).pass(Duration.ofSeconds(61));
            assertThat(api.get("/api/v1/consumers").text()).contains("\"live\":false");
            api.srvcc(Api.newUe());
        } finally {
            api.send("DELETE", "/api/v1/consumers/slow");
        }
    }

    @Test
    void aStrayNamedReaderAtAFullBufferStopsNoCall() throws Exception {
        service.downlinks(1000, 1);
        try {
            assertThat(api.get("/api/v1/events?consumer=oops").json().get("events"))
                    .hasSize(1000);
            api.srvcc(Api.newUe());
        } finally {
            api.send("DELETE", "/api/v1/consumers/oops");
        }
    }

    private Api.Answer confirm(String name, String body) throws Exception {
        return api.send(
                "PUT",
                "/api/v1/consumers/" + name,
                HttpRequest.BodyPublishers.ofString(body),
                "Content-Type",
                "application/json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b   | {}                        | after
            b   | {"after": 1.5}            | after
            b   | {"after": [0]}            | after
            b   | {"afer": 0}               | afer
            b   | [0]                       | body
            b,c | {"after": 0}              | name
            """)
    void aBadConfirmationIsNamedAndMakesNoReader(String name, String body, String field) throws Exception {
        assertThat(confirm(name, body).json().get("field").asText()).isEqualTo(field);
        assertThat(api.get("/api/v1/consumers").json().get("consumers")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "after=-1,after",
        "after=x,after",
        "after=0&after=1,after",
        "afer=1,afer",
        "wait=5,wait",
        "wait=61s,wait",
        "ue=1,ue",
        "consumer=,consumer",
        "consumer=a%0Ab,consumer",
        "consumer=b&after=999999999999999999,after"
    })
    void aBadParameterIsNamed(String query, String field) throws Exception {
        Api.Answer answer = api.get("/api/v1/events?" + query);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.json().get("field").asText()).isEqualTo(field);
    }
}
