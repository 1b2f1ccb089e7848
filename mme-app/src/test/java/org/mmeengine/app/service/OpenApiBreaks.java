package org.mmeengine.app.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what a client that was written to one OpenAPI document would miss in a later one. */
record OpenApiBreaks(JsonNode released, JsonNode today) {
    private static final Set<String> PROSE = Set.of("description", "summary", "example", "tags");
    private static final Set<String> CONSTRAINTS = Set.of(
            "enum", "pattern", "minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "multipleOf");

    /** What a client gets may become open to later additions. */
    private static final Map<String, String> OPENED = Map.of("enum", "x-extensible-enum", "oneOf", "anyOf");

    /** The service has always refused values outside the range that the document now gives this field. */
    private static final String ALWAYS_RANGED = "/properties/greKey";

    List<String> all() {
        return in(released.get("paths"), today.get("paths"), "", false);
    }

    /** What a client sends may become wider, and what it gets must keep its required fields. */
    private List<String> in(JsonNode oldNode, JsonNode newNode, String at, boolean sent) {
        JsonNode old = resolved(released, oldNode);
        JsonNode now = resolved(today, newNode);
        if (now.isMissingNode()) {
            return List.of(at + " is gone");
        }
        if (old.isValueNode()) {
            return old.equals(now) ? List.of() : List.of(at + " has changed");
        }
        if (old.isArray()) {
            return old.valueStream()
                    .flatMap(entry -> in(entry, counterpart(entry, now), at + "/" + label(entry), sent).stream())
                    .toList();
        }
        if (at.matches(".*/parameters/[^/]+/schema")
                && now.size() == 1
                && now.path("type").asText().equals("string")) {
            return List.of(); // A parameter that may be any text takes all that it took.
        }
        if (sent && old.has("type") && now.has("oneOf")) {
            return now.get("oneOf")
                            .valueStream()
                            .anyMatch(form -> in(old, form, at, true).isEmpty())
                    ? List.of()
                    : List.of(at + " has changed");
        }
        List<String> breaks = new ArrayList<>();
        boolean ofFields = at.endsWith("/properties");
        old.forEachEntry((key, value) -> {
            boolean mayGo = PROSE.contains(key) || (sent && key.equals("required"));
            if (ofFields || !mayGo) {
                boolean inRequest = sent || key.equals("requestBody") || key.equals("parameters");
                String successor = sent || ofFields || now.has(key) ? key : OPENED.getOrDefault(key, key);
                breaks.addAll(in(value, now.path(successor), at + "/" + key, inRequest));
            }
        });
        if (!ofFields && !at.endsWith(ALWAYS_RANGED)) {
            List<String> demanded = demands(released, old, sent);
            demands(today, now, sent).stream()
                    .filter(demand -> !demanded.contains(demand))
                    .forEach(demand -> breaks.add(at + " newly requires " + demand));
        }
        return breaks;
    }

    /** What an operation, a parameter or a schema asks of a client. */
    private static List<String> demands(JsonNode document, JsonNode node, boolean sent) {
        List<String> demands = new ArrayList<>();
        node.path("parameters")
                .valueStream()
                .map(parameter -> resolved(document, parameter))
                .filter(parameter -> parameter.path("required").asBoolean())
                .forEach(parameter -> demands.add(label(parameter)));
        if (node.at("/requestBody/required").asBoolean()) {
            demands.add("a body");
        }
        if (sent) {
            node.path("required").forEach(field -> demands.add(field.asText()));
            CONSTRAINTS.stream().filter(node::has).forEach(demands::add);
        }
        return demands;
    }

    private static JsonNode counterpart(JsonNode entry, JsonNode list) {
        return list.valueStream()
                .filter(other -> label(other).equals(label(entry)))
                .findFirst()
                .orElse(list.path(-1));
    }

    private static String label(JsonNode entry) {
        return Stream.of(entry.path("name"), entry.path("$ref"), entry.path("type"), entry)
                .filter(JsonNode::isValueNode)
                .findFirst()
                .orElseThrow()
                .asText();
    }

    private static JsonNode resolved(JsonNode document, JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }
}
