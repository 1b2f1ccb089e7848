package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.service.web.OpenApi;

/** What was written for release 1.0.0 goes on working. Its files are frozen: {@code -Dupdate} leaves them alone. */
class FirstReleaseTest {
    private static final Path FROZEN = Path.of("src/test/resources/release-1.0.0");

    /** Each expects a handover to be given up while the UE may yet arrive. */
    private static final List<Path> WRONG = Stream.of(
                    "srvcc-races/no-complete", "paths/msc-restarts", "paths/down-during-a-handover")
            .map(name -> FROZEN.resolve("scenarios/" + name + ".yaml"))
            .toList();

    private final JsonNode released;

    FirstReleaseTest() throws IOException {
        released = Api.JSON.readTree(FROZEN.resolve("openapi.json").toFile());
    }

    @Test
    void itsHttpApiIsAllThereAndAsksNoMoreOfAClient() throws IOException {
        assertThat(new OpenApiBreaks(released, new OpenApi().document()).all()).isEmpty();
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

    @Test
    void itsSettingsAreAllThereWithTheirDefaults() throws IOException {
        List<String> today = new ArrayList<>();
        for (URL metadata : Collections.list(
                getClass().getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
            for (JsonNode setting : Api.JSON.readTree(metadata).path("properties")) {
                today.add(setting.get("name").asText() + "="
                        + setting.path("defaultValue").asText());
            }
        }
        assertThat(Files.readAllLines(FROZEN.resolve("settings.txt")))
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

    @Test
    void itsScenariosPassUnedited() throws IOException {
        try (Stream<Path> tree = Files.walk(FROZEN.resolve("scenarios"))) {
            Cli run = run(tree.filter(file -> Files.isRegularFile(file) && !WRONG.contains(file)));
            assertThat(run.status()).as(run.out() + run.err()).isZero();
            assertThat(run.out()).contains("112 passed");
        }
    }

    @Test
    void thoseThatExpectAWrongResultStillOpen(@TempDir Path folder) throws IOException {
        for (Path scenario : WRONG) {
            assertThat(run(Stream.of(scenario)).status()).as("%s", scenario).isIn(0, 1);
        }
        String unreadable = Files.readString(WRONG.get(0)).replace("start-srvcc", "begin-srvcc");
        assertThat(run(Stream.of(Files.writeString(folder.resolve("renamed.yaml"), unreadable)))
                        .status())
                .isEqualTo(2);
    }
}
