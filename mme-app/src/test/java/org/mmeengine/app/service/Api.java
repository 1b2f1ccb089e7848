package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.UeId;

/** A host of the service, over HTTP. */
public final class Api {
    public static final ObjectMapper JSON = new ObjectMapper();
    public static final String KASME = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
    public static final String START = """
            {"target": {"plmn": "001-01", "lac": 4660, "rncId": 2748}, "container": "0102030405",
             "classmark2": "5758a6", "codecs": "0402600400021f00", "msisdn": "15550100123", "stnSr": "155501009999",
             "security": {"eksi": 3, "kasme": "KASME", "nasDownlinkCount": 17}}""".replace("KASME", KASME);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final AtomicLong IMSIS = new AtomicLong(1_000_000_000);

    public final String base;
    private final List<String> headers;
    private final List<JsonNode> unread = new ArrayList<>();
    private long lastId;

    public record Answer(int status, String contentType, Bytes body) {
        public String text() {
            return new String(body.toArray(), UTF_8);
        }

        public JsonNode json() throws IOException {
            return JSON.readTree(text());
        }
    }

    /** The headers, as names and values, go with each request. */
    public Api(String base, String... headers) {
        this.base = base;
        this.headers = List.of(headers);
    }

    public static UeId newUe() {
        return UeId.parse("imsi-00101" + IMSIS.incrementAndGet());
    }

    private HttpRequest.Builder request(String path, String... more) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofMillis(Long.getLong("api.timeout-millis", 30_000)));
        String[] all = Stream.concat(headers.stream(), Stream.of(more)).toArray(String[]::new);
        return all.length == 0 ? request : request.headers(all);
    }

    public Answer send(String method, String path, HttpRequest.BodyPublisher body, String... more) throws Exception {
        HttpResponse<byte[]> response =
                HTTP.send(request(path, more).method(method, body).build(), HttpResponse.BodyHandlers.ofByteArray());
        return new Answer(
                response.statusCode(),
                response.headers().firstValue("Content-Type").orElse(""),
                Bytes.of(response.body()));
    }

    public Answer send(String method, String path, String... more) throws Exception {
        return send(method, path, HttpRequest.BodyPublishers.noBody(), more);
    }

    public Answer get(String path, String... more) throws Exception {
        return send("GET", path, more);
    }

    public Answer post(Object ue, String command, String body) throws Exception {
        return send(
                "POST",
                "/api/v1/ues/" + ue + "/" + command,
                HttpRequest.BodyPublishers.ofString(body),
                "Content-Type",
                "application/json");
    }

    /** Gives a command that must be taken. */
    public void command(UeId ue, String command, String body) throws Exception {
        Answer answer = post(ue, command, body);
        assertThat(answer.status()).as(answer.text()).isEqualTo(202);
    }

    /** The lines of an event stream. The caller closes it. */
    public Stream<String> stream(String... more) throws Exception {
        HttpResponse<Stream<String>> response = HTTP.send(
                request("/api/v1/events", more)
                        .header("Accept", "text/event-stream")
                        .build(),
                HttpResponse.BodyHandlers.ofLines());
        assertThat(response.statusCode()).isEqualTo(200);
        return response.body();
    }

    /** Long-polls for the UE's next event, which must be of this type. */
    public JsonNode expect(UeId ue, String type) throws Exception {
        while (true) {
            for (JsonNode event : unread) {
                if (event.path("ue").asText().equals(ue.toString())) {
                    unread.remove(event);
                    assertThat(event.get("type").asText()).as(event.toString()).isEqualTo(type);
                    return event;
                }
            }
            JsonNode events =
                    get("/api/v1/events?wait=20s&after=" + lastId).json().get("events");
            assertThat(events).as("events, while waiting for " + type).isNotEmpty();
            events.forEach(unread::add);
            lastId = events.get(events.size() - 1).get("id").asLong();
        }
    }

    /** Runs an SRVCC at an MSC that completes it, and gives the outcome. */
    public JsonNode srvcc(UeId ue) throws Exception {
        command(ue, "start-srvcc", START);
        expect(ue, "srvcc-prepared");
        return expect(ue, "srvcc-completed");
    }
}
