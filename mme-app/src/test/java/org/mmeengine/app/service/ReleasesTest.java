package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URL;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.service.web.OpenApi;

/** What was written for a release goes on working. Its files are frozen: {@code -Dupdate} leaves them alone. */
class ReleasesTest {
    private static final Path FIRST = folder("1.0.0");
    private static final Path SECOND = folder("1.1.0");

    /** The scenarios whose result a later release has corrected. */
    private static final List<Path> CORRECTED = List.of(
            // Each expects a handover to be given up while the UE may yet arrive.
            FIRST.resolve("scenarios/srvcc-races/no-complete.yaml"),
            FIRST.resolve("scenarios/paths/msc-restarts.yaml"),
            FIRST.resolve("scenarios/paths/down-during-a-handover.yaml"));

    private final JsonNode released;

    ReleasesTest() throws IOException {
        released = json(FIRST.resolve("openapi.json"));
    }

    private static Path folder(String release) {
        return Path.of("src/test/resources/release-" + release);
    }

    private static JsonNode json(Path file) throws IOException {
        return Api.JSON.readTree(file.toFile());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0"})
    void itsHttpApiIsAllThereAndAsksNoMoreOfAClient(String release) throws IOException {
        assertThat(new OpenApiBreaks(json(folder(release).resolve("openapi.json")), new OpenApi().document()).all())
                .isEmpty();
    }

    /** Finds the breaks after one change. With no value, the change is to take the member out. */
    private List<String> breaksAfter(String pointer, String value) throws IOException {
        JsonNode changed = released.deepCopy();
        JsonPointer member = JsonPointer.compile(pointer.replaceFirst("^#", "/components/schemas/"));
        ObjectNode parent = (ObjectNode) changed.at(member.head());
        if (value == null) {
            parent.remove(member.last().getMatchingProperty());
        } else {
            parent.set(member.last().getMatchingProperty(), Api.JSON.readTree(value));
        }
        return new OpenApiBreaks(released, changed).all();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1api~1v1~1peers                     |                              | /api/v1/peers is gone
            '#StartSrvcc/properties/ics'                |                              | ics is gone
            '#SrvccFailed/properties/cause'             |                              | cause is gone
            '#PathUp/required'                          | ["id", "type"]               | required/peer is gone
            '#PathUp/properties/id/type'                | "string"                     | type has changed
            '#HrpdToEutranAnswer/properties/handoverStatus/enum' | ["success"]         | enum/failure is gone
            '#StartSrvcc/properties/codecs/maxLength'   | 20                           | newly requires maxLength
            '#CancelSrvcc/required'                     | ["srvccCause"]               | newly requires srvccCause
            /paths/~1api~1v1~1peers/get/parameters      | [{"name": "a", "required": true}] | newly requires a
            /paths/~1api~1v1~1ues~1{ue}~1release-ue/post/requestBody/required | true   | newly requires a body
            """)
    void aBreakIsFound(String pointer, String value, String finding) throws IOException {
        assertThat(breaksAfter(pointer, value)).singleElement().asString().endsWith(finding);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '#StartSrvcc/properties/extra'         | {"type": "string"}
            '#StartSrvcc/required'                 | ["target"]
            '#PathUp/required'                     | ["id", "type", "peer", "time"]
            /paths/~1api~1v1~1peers/get/parameters | [{"name": "a"}]
            """)
    void anAdditionPasses(String pointer, String value) throws IOException {
        assertThat(breaksAfter(pointer, value)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0"})
    void itsSettingsAreAllThereWithTheirDefaults(String release) throws IOException {
        List<String> today = new ArrayList<>();
        for (URL metadata : Collections.list(
                getClass().getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
            for (JsonNode setting : Api.JSON.readTree(metadata).path("properties")) {
                today.add(setting.get("name").asText() + "="
                        + setting.path("defaultValue").asText());
            }
        }
        // The one default that has changed: auto chooses between the two runtimes, which give the same results.
        today.replaceAll(setting -> setting.equals("mme.runtime=auto") ? "mme.runtime=spring" : setting);
        assertThat(Files.readAllLines(folder(release).resolve("settings.txt")))
                .isNotEmpty()
                .allMatch(setting ->
                        today.contains(setting) || today.stream().anyMatch(now -> isRaisedLimit(setting, now)));
    }

    /** A higher limit refuses nothing that the lower one took. */
    private static boolean isRaisedLimit(String before, String now) {
        String name = before.substring(0, before.indexOf('=') + 1);
        return before.matches("mme\\.limits\\.[a-z-]+=[0-9]+")
                && now.startsWith(name)
                && Long.parseLong(now.substring(name.length())) > Long.parseLong(before.substring(name.length()));
    }

    private static Cli run(Stream<Path> scenarios) {
        return Cli.run(Stream.concat(Stream.of("run", "--runtime=compiled"), scenarios.map(Path::toString))
                .toArray(String[]::new));
    }

    /** A release's folder holds only the scenarios that were new or changed in it. */
    @ParameterizedTest
    @CsvSource({"1.0.0, 115", "1.1.0, 28"})
    void itsScenariosPassUnedited(String release, int files) throws IOException {
        try (Stream<Path> tree = Files.walk(folder(release).resolve("scenarios"))) {
            Cli run = run(tree.filter(file -> Files.isRegularFile(file) && !CORRECTED.contains(file)));
            long corrected = CORRECTED.stream()
                    .filter(file -> file.startsWith(folder(release)))
                    .count();
            assertThat(run.status()).as(run.out() + run.err()).isZero();
            assertThat(run.out()).contains(files - corrected + " passed");
        }
    }

    @Test
    void thoseThatExpectAWrongResultStillOpen(@TempDir Path folder) throws IOException {
        for (Path scenario : CORRECTED) {
            assertThat(run(Stream.of(scenario)).status()).as("%s", scenario).isIn(0, 1);
        }
        String unreadable = Files.readString(CORRECTED.get(0)).replace("start-srvcc", "begin-srvcc");
        assertThat(run(Stream.of(Files.writeString(folder.resolve("renamed.yaml"), unreadable)))
                        .status())
                .isEqualTo(2);
    }

    @Test
    void itsProfileIsRead() {
        Cli run = Cli.run(
                "run",
                "--runtime=compiled",
                "--profile=" + SECOND.resolve("profile.yaml"),
                FIRST.resolve("scenarios/srvcc/rejected.yaml").toString());
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    @Test
    void itsStateFolderOpensWhole(@TempDir Path state) throws Exception {
        for (String file : List.of("restart-counter", "state.db", "state.witness")) {
            Files.copy(SECOND.resolve("state/" + file), state.resolve(file));
        }
        try (LocalService service = LocalService.start(
                "--spring.config.location=" + SECOND.resolve("mme.yaml"), "--mme.state-dir=" + state)) {
            Api api = service.api();
            assertThat(api.get("/api/v1/events?consumer=host").json()).isEqualTo(json(SECOND.resolve("events.json")));
            assertThat(api.get("/api/v1/ues").json()).isEqualTo(json(SECOND.resolve("ues.json")));
            assertThat(api.get("/api/v1/peers").json().findValuesAsText("drained"))
                    .containsExactly("false", "true", "false");
            assertThat(state.resolve("restart-counter"))
                    .hasSameTextualContentAs(SECOND.resolve("state/restart-counter"));
            Api.Answer repeated = api.send(
                    "POST",
                    "/api/v1/ues/imsi-001010000000002/start-srvcc",
                    HttpRequest.BodyPublishers.ofString(Api.START),
                    "Content-Type",
                    "application/json",
                    "Idempotency-Key",
                    "once");
            assertThat(repeated.json()).isEqualTo(json(SECOND.resolve("keyed-answer.json")));
        }
    }

    @Test
    void itsMetricsAreAllThereWithTheirLabels(@TempDir Path state) throws Exception {
        try (LocalService service = LocalService.start("--mme.durable=true", "--mme.state-dir=" + state)) {
            Api api = service.api();
            api.get("/api/v1/events?consumer=host");
            api.srvcc(Api.newUe());
            MonitoringTest.causeTrouble(service);
            Pattern name = Pattern.compile("^\\w+|\\w+(?==\")");
            List<Set<String>> series = api.get("/actuator/prometheus")
                    .text()
                    .lines()
                    .map(line -> name.matcher(line)
                            .results()
                            .map(word -> word.group())
                            .collect(Collectors.toSet()))
                    .toList();
            assertThat(Files.readAllLines(SECOND.resolve("metrics.txt")))
                    .isNotEmpty()
                    .allMatch(metric -> series.stream().anyMatch(now -> now.containsAll(List.of(metric.split(" ")))));
        }
    }
}
