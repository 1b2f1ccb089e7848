package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.app.service.SharedService;
import org.mmeengine.model.UeId;

@ExtendWith(SharedService.class)
class CommandRoutesTest {
    private final Api api;
    private final UeId ue = Api.newUe();

    CommandRoutesTest(LocalService service) {
        api = service.api();
    }

    private static JsonNode problem(Api.Answer answer, int status) throws IOException {
        assertThat(answer.status()).as(answer.text()).isEqualTo(status);
        assertThat(answer.contentType()).isEqualTo("application/problem+json");
        assertThat(answer.json().get("status").asInt()).isEqualTo(status);
        return answer.json();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "stnSr"       | "stnsr"              | stnsr          | is unknown; did you mean stnSr?
            4660          | 65536                | target.lac     | must be 0 to 65535
            4660          | "4660"               | target.lac     | must be a whole number
            "lac": 4660   | "lac": 1, "lac": 2   | target.lac     | is given twice
            1e1f"         | 1e1"                 | security.kasme | must be hex
            "kasme": "    | "kasme": x           | body           | is not valid JSON at line 3
            17}}          | 17}} {}              | body           | is not valid JSON
            "msisdn": "15550100123" | "msisdn": null | msisdn     | is required
            """)
    void aBadCommandIsRefusedByFieldWithNoKeyQuotedAndNothingStarted(String good, String bad, String field, String mend)
            throws Exception {
        Api.Answer answer = api.post(ue, "start-srvcc", Api.START.replace(good, bad));
        assertThat(problem(answer, 400).get("field").asText()).isEqualTo(field);
        assertThat(answer.json().get("detail").asText())
                .startsWith(field + " " + mend)
                .doesNotContain("0a0b0c0d");
        problem(api.get("/api/v1/ues/" + ue), 404);
    }

    @Test
    void aBadUeCommandRouteOrMethodIsAProblemToo() throws Exception {
        assertThat(problem(api.post("imsi-1x", "release-ue", ""), 400)
                        .get("field")
                        .asText())
                .isEqualTo("ue");
        assertThat(problem(api.post(ue, "start-srvc", "{}"), 404).get("detail").asText())
                .endsWith("did you mean start-srvcc?");
        problem(api.get("/api/v1/nothing"), 404);
        problem(api.get("/api/v1/ues/" + ue + "/release-ue"), 405);
    }

    @Test
    void aBodyPastTheLimitIsRefusedWhetherItsLengthIsDeclaredOrNot() throws Exception {
        String body = " ".repeat(256 * 1024) + "{}";
        problem(api.post(ue, "release-ue", body), 413);
        problem(
                api.send(
                        "POST",
                        "/api/v1/ues/" + ue + "/release-ue",
                        HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body.getBytes(UTF_8))),
                        "Content-Type",
                        "application/json"),
                413);
        problem(api.post(ue, "release-ue", "[".repeat(100_000)), 400);
    }

    @Test
    void theLargestContainerIsTakenAndSoIsAByteOrderMark() throws Exception {
        api.command(ue, "start-srvcc", "\uFEFF" + Api.START.replace("\"0102030405\"", '"' + "ab".repeat(64_000) + '"'));
        api.expect(ue, "srvcc-prepared");
        api.expect(ue, "srvcc-completed");
    }

    @Test
    void aCommandThatDoesNotFitNamesTheStateThatTheViewShows() throws Exception {
        problem(api.send("POST", "/api/v1/ues/" + ue + "/hrpd-forwarding-ready"), 404);
        api.command(ue, "hrpd-uplink", "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"01\"}");
        assertThat(problem(api.post(ue, "hrpd-forwarding-ready", "{}"), 409)
                        .get("state")
                        .asText())
                .isEqualTo("pre-registered");
        assertThat(api.get("/api/v1/ues/" + ue).json().at("/procedures/0/state").asText())
                .isEqualTo("pre-registered");
        assertThat(api.send("POST", "/api/v1/ues/" + ue + "/release-ue").status())
                .isEqualTo(202);
        problem(api.get("/api/v1/ues/" + ue), 404);
    }

    private Api.Answer keyed(String command, String body, String key) throws Exception {
        return api.send(
                "POST",
                "/api/v1/ues/" + ue + "/" + command,
                HttpRequest.BodyPublishers.ofString(body),
                "Content-Type",
                "application/json",
                "Idempotency-Key",
                key);
    }

    @Test
    void theAnswerNamesTheAttemptThatItsEventsCarryWithTheirTime() throws Exception {
        Instant before = Instant.now().minusSeconds(1);
        String attempt =
                api.post(ue, "start-srvcc", Api.START).json().get("attempt").asText();
        for (String type : List.of("srvcc-prepared", "srvcc-completed")) {
            JsonNode event = api.expect(ue, type);
            assertThat(event.get("attempt").asText()).isEqualTo(attempt);
            assertThat(Instant.parse(event.get("time").asText()))
                    .isBetween(before, Instant.now().plusSeconds(1));
        }
    }

    @Test
    void aLateCommandLeavesTheNextAttemptAlone() throws Exception {
        String required = """
                {"sectorId": "00800580000000000000000000a1b2c3", "container": "01", "handoverRequired": true,
                 "pdns": [{"apn": "internet", "pgwAddress": "127.0.0.5", "greKey": 1}]}""";
        String first =
                api.post(ue, "start-srvcc", Api.START).json().get("attempt").asText();
        api.expect(ue, "srvcc-prepared");
        api.expect(ue, "srvcc-completed");
        String second =
                api.post(ue, "hrpd-uplink", required).json().get("attempt").asText();
        problem(api.post(ue, "release-ue?attempt=" + first, ""), 409);
        for (String slip : List.of("atempt=" + first, "attemptId=" + first, "attempt=", "attempt=a&attempt=b")) {
            problem(api.post(ue, "release-ue?" + slip, ""), 400);
        }
        assertThat(api.post(ue, "release-ue?other=1&attempt=" + second, "").text())
                .isEqualTo("{\"attempt\":\"" + second + "\"}");
    }

    @Test
    void copiesWithOneKeyGetOneAnswerAndHaveOneEffect() throws Exception {
        String key = "key of " + ue;
        String reordered =
                "{\"stnSr\":\"155501009999\"," + Api.START.substring(1).replace("\"stnSr\": \"155501009999\",", "");
        List<Callable<Api.Answer>> copies = List.of(
                () -> keyed("start-srvcc", Api.START, key),
                () -> keyed("start-srvcc", Api.START, '"' + key + '"'),
                () -> keyed("start-srvcc", reordered, key));
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<Api.Answer>> answers = threads.invokeAll(copies);
        threads.shutdown();
        api.expect(ue, "srvcc-prepared");
        String attempt = api.expect(ue, "srvcc-completed").get("attempt").asText();
        for (Api.Answer answer : List.of(
                answers.get(0).get(),
                answers.get(1).get(),
                answers.get(2).get(),
                copies.get(0).call())) {
            assertThat(answer.text()).isEqualTo("{\"attempt\":\"" + attempt + "\"}");
        }
        problem(keyed("start-srvcc", Api.START.replace("1e1f", "1e1e"), key), 422);
        problem(keyed("start-srvcc?attempt=" + attempt, Api.START, key), 422);
        problem(keyed("release-ue", "", key), 422);
        problem(api.get("/api/v1/ues/" + ue), 404);
    }

    @Test
    void theStatusOfAServiceWithNoStore() throws Exception {
        JsonNode status = api.get("/api/v1/status").json();
        assertThat(Stream.of("role", "runtime", "store")
                        .map(field -> status.get(field).asText()))
                .containsExactly("active", "compiled", "none");
        assertThat(Instant.parse(status.get("started").asText()))
                .isBetween(Instant.now().minus(Duration.ofHours(1)), Instant.now());
    }

    @Test
    void aBadKeyIsNamedAndNothingStarts() throws Exception {
        for (String key : List.of("k".repeat(256), "\"\"", "\"open", "\"a\"b", "\"a\\b\"", "a\tb")) {
            assertThat(problem(keyed("start-srvcc", Api.START, key), 400)
                            .get("field")
                            .asText())
                    .isEqualTo("Idempotency-Key");
        }
        problem(api.get("/api/v1/ues/" + ue), 404);
        assertThat(CommandRequest.key("\"a\\\"b\\\\\"")).isEqualTo("a\"b\\");
    }

    @Test
    void pagingGivesEachUeOnceWhileOthersComeAndGo() throws Exception {
        String uplink = "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"01\"}";
        List<UeId> ours = Stream.generate(Api::newUe).limit(12).toList();
        for (UeId each : ours) {
            api.command(each, "hrpd-uplink", uplink);
            api.expect(each, "hrpd-downlink");
        }
        List<String> listed = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = api.get("/api/v1/ues?limit=3&after=" + after).json();
            assertThat(page.get("ues")).hasSizeBetween(1, 3);
            page.get("ues").forEach(view -> listed.add(view.get("ue").asText()));
            after = page.path("next").textValue();
            // The cursor's own UE goes, and one comes in front of it.
            api.command(UeId.parse(listed.get(listed.size() - 1)), "release-ue", "");
            UeId early = UeId.parse("imsi-0000" + listed.size());
            api.command(early, "hrpd-uplink", uplink);
            api.expect(early, "hrpd-downlink");
        }
        assertThat(listed)
                .doesNotHaveDuplicates()
                .containsAll(ours.stream().map(UeId::toString).toList());
    }

    @Test
    void aStaleOrMadeUpCursorAndABadLimitAreNamed() throws Exception {
        String stale = new UeCursor(1, ue).text();
        assertThat(problem(api.get("/api/v1/ues?after=" + stale), 410)
                        .get("reason")
                        .asText())
                .isEqualTo("restarted");
        for (String query :
                List.of("after=" + ue, "after=" + stale.substring(1), "limit=0", "limit=1001", "limit=x", "limt=1")) {
            assertThat(problem(api.get("/api/v1/ues?" + query), 400)
                            .get("field")
                            .asText())
                    .isEqualTo(query.split("=", 2)[0]);
        }
    }
}
