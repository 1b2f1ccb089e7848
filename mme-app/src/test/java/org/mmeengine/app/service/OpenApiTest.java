package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Vocabulary;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

@ExtendWith(SharedService.class)
class OpenApiTest {
    private final JsonNode served;

    OpenApiTest(LocalService service) throws Exception {
        served = service.api().get("/v3/api-docs").json();
    }

    @Test
    void theCopyInTheDocsIsTheServedOne() throws IOException {
        Files.writeString(
                Path.of(System.getProperty("update") == null ? "target/openapi.json" : "../docs/openapi.json"),
                Api.JSON
                                .writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
                                .writeValueAsString(served)
                        + "\n");
        assertThat(Api.JSON.readTree(Path.of("../docs/openapi.json").toFile()))
                .withFailMessage("docs/openapi.json is stale; if the change is meant, run the tests with -Dupdate")
                .isEqualTo(served);
    }

    @Test
    void swaggersParserFindsNoFault() {
        assertThat(new OpenAPIV3Parser().readContents(served.toString()).getMessages())
                .isEmpty();
    }

    @Test
    void everyFieldIsDescribed() {
        assertThat(fields(served))
                .hasSizeGreaterThan(181)
                .allSatisfy(
                        field -> assertThat(field.getValue().path("description").asText())
                                .as(field.getKey())
                                .isNotBlank());
    }

    private static Stream<Map.Entry<String, JsonNode>> fields(JsonNode node) {
        return Stream.concat(
                node.path("properties").propertyStream(), node.valueStream().flatMap(OpenApiTest::fields));
    }

    @Test
    void itHasEveryRouteOfTheApiAndNoOther(LocalService service) {
        Set<String> routes = new HashSet<>();
        Vocabulary.COMMANDS.keySet().forEach(name -> routes.add("post " + "/api/v1/ues/{ue}/" + name));
        service.context()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .forEach(mapping -> mapping.getPatternsCondition().getPatterns().stream()
                        .map(Object::toString)
                        .filter(path -> path.startsWith("/api/") && !path.endsWith("{command}"))
                        .forEach(path -> {
                            String route = mapping.getMethodsCondition()
                                            .getMethods()
                                            .iterator()
                                            .next()
                                            .name()
                                            .toLowerCase(Locale.ROOT)
                                    + " " + path;
                            routes.add(route);
                        }));
        assertThat(served.get("paths")
                        .propertyStream()
                        .flatMap(path -> path.getValue()
                                .propertyStream()
                                .filter(entry -> !entry.getKey().equals("parameters"))
                                .map(method -> method.getKey() + " " + path.getKey())))
                .containsExactlyInAnyOrderElementsOf(routes);
    }

    @Test
    void eachExampleIsAValidCommandOrAnEventAsItIsSent() {
        Vocabulary.COMMANDS.forEach((name, type) -> {
            JsonNode example = served.get("paths")
                    .get("/api/v1/ues/{ue}/" + name)
                    .at("/post/requestBody/content/application~1json/example");
            assertThat(JsonReader.STRICT.read(example, type, "").type()).isEqualTo(name);
        });
        Vocabulary.EVENTS.values().forEach(type -> {
            ObjectNode example = served.at("/components/schemas/" + type.getSimpleName() + "/example")
                    .deepCopy();
            Event event = JsonReader.STRICT.read(example.deepCopy().remove(List.of("id", "type", "time")), type, "");
            Envelope envelope = new Envelope(
                    example.get("id").asLong(),
                    Instant.parse(example.get("time").asText()),
                    null,
                    event);
            assertThat(JsonWriter.WITH_KEYS.envelope(envelope)).asString(UTF_8).isEqualTo(example.toString());
        });
    }
}
