package org.mmeengine.app.service.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Stream;
import org.mmeengine.api.Event;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.Selection;
import org.mmeengine.api.UeEvent;
import org.mmeengine.api.UeView;
import org.mmeengine.app.json.Descriptions;
import org.mmeengine.app.json.JsonSchemas;
import org.mmeengine.app.json.Shape;
import org.mmeengine.app.json.Vocabulary;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.yaml.snakeyaml.Yaml;

/**
 * The OpenAPI document. The routes, schemas and words of commands and events are read off the engine's records; {@code
 * openapi.yaml} has the other routes, and {@code examples.yaml} the examples.
 */
@RestController
public final class OpenApi {
    private static final String SCHEMAS = "#/components/schemas/";

    @GetMapping("/v3/api-docs")
    public JsonNode document() throws IOException {
        ObjectNode document = load("openapi.yaml");
        ObjectNode examples = load("examples.yaml");
        ObjectNode schemas = document.withObject("/components/schemas");
        ObjectNode paths = document.withObjectProperty("paths");
        open(schemas);
        paths.findValues("responses").forEach(OpenApi::open);
        JsonNode template = paths.remove(CommandRoutes.PATTERN);
        Vocabulary.COMMANDS.forEach((name, type) -> {
            schemas.set(type.getSimpleName(), JsonSchemas.STRICT.of(Shape.of(type)));
            paths.set(
                    "/api/v1/ues/{ue}/" + name, command(template.deepCopy(), type, examples.withObjectProperty(name)));
        });
        Vocabulary.EVENTS.forEach((name, type) -> {
            schemas.set(type.getSimpleName(), event(name, type, examples.withObjectProperty(name)));
            schemas.withArray("/Event/anyOf").addObject().put("$ref", SCHEMAS + type.getSimpleName());
            schemas.withObject("/Event/discriminator/mapping").put(name, SCHEMAS + type.getSimpleName());
        });
        // Generated clients take the first that fits. Those in Go sort them by name, after asking the discriminator.
        schemas.withArray("/Event/anyOf").addObject().put("$ref", SCHEMAS + "AnyEvent");
        Stream.of(UeView.class, PeerView.class, Selection.class)
                .forEach(type -> schemas.set(type.getSimpleName(), extensible(type)));
        return document;
    }

    private static ObjectNode command(ObjectNode route, Class<?> type, ObjectNode example) {
        String name = type.getSimpleName();
        ObjectNode post = route.withObjectProperty("post")
                .put("operationId", Character.toLowerCase(name.charAt(0)) + name.substring(1));
        String description = Descriptions.of(type);
        post.put("summary", description.split("(?<=\\.) (?=[A-Z])", 2)[0]).put("description", description);
        ObjectNode body = post.putObject("requestBody")
                .put("required", JsonSchemas.STRICT.of(Shape.of(type)).has("required"))
                .putObject("content")
                .putObject("application/json");
        body.putObject("schema").put("$ref", SCHEMAS + name);
        body.set("example", example);
        return route;
    }

    private static ObjectNode event(String name, Class<? extends Event> type, ObjectNode fields) {
        ObjectNode schema = extensible(type);
        ObjectNode properties = schema.withObjectProperty("properties");
        properties
                .putObject("id")
                .put("type", "integer")
                .put("format", "int64")
                .put("description", "Rises by one with each event.");
        properties
                .putObject("type")
                .put("type", "string")
                .put("description", "The kind of event.")
                .putArray("enum")
                .add(name);
        properties
                .putObject("time")
                .put("type", "string")
                .put("format", "date-time")
                .put("description", "When it happened, in UTC.");
        schema.withArrayProperty("required").add("id").add("type").add("time");
        ObjectNode example =
                schema.putObject("example").put("id", 1_767_225_600_000_001L).put("type", name);
        if (UeEvent.class.isAssignableFrom(type)) {
            example.put("ue", "imsi-001010123456789");
            properties
                    .putObject("attempt")
                    .put("type", "string")
                    .put("description", "The attempt that it belongs to, if any. It is unique across restarts.");
        }
        example.setAll(fields);
        example.put("time", "2026-01-01T00:00:00.000000Z");
        return schema;
    }

    private static ObjectNode extensible(Class<?> type) {
        ObjectNode schema = JsonSchemas.STRICT.of(Shape.of(type)).put("description", Descriptions.of(type));
        open(schema);
        return schema;
    }

    /** What the service sends may gain fields and enum values, which a generated client must then not refuse. */
    private static void open(JsonNode node) {
        node.forEach(OpenApi::open);
        if (node instanceof ObjectNode schema) {
            if (schema.has("properties")) {
                schema.put("additionalProperties", true);
            }
            if (schema.has("enum")) {
                schema.set("x-extensible-enum", schema.remove("enum"));
            }
        }
    }

    private static ObjectNode load(String file) throws IOException {
        try (InputStream in = requireNonNull(OpenApi.class.getResourceAsStream(file), file)) {
            return new ObjectMapper().valueToTree(new Yaml().<Map<String, Object>>load(in));
        }
    }
}
