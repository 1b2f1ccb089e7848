package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.CommandRefusedException;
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

    @ParameterizedTest
    @CsvSource({"OVERLOADED,429", "UNAVAILABLE,503"})
    void anEngineThatTakesNoMoreWorkSaysSoByStatus(CommandRefusedException.Kind kind, int status) throws IOException {
        Problem problem = catchThrowableOfType(
                Problem.class,
                () -> Problem.orAnswer(CompletableFuture.failedFuture(new CommandRefusedException(kind, null, "no"))));
        assertThat(Api.JSON.readTree(problem.json()).get("status").asInt()).isEqualTo(status);
    }
}
