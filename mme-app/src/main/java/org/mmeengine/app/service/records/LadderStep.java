package org.mmeengine.app.service.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A step in words, as the API shows it and the database keeps it. {@code openapi.yaml} describes the fields. */
record LadderStep(
        Instant time,
        String kind,
        String name,
        String detail,
        @Nullable String from,
        @Nullable String to,
        @Nullable Integer transition,
        @Nullable Integer cause,
        @Nullable Integer srvccCause,
        boolean repeated,
        boolean failed) {

    JsonNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("time", time.toString())
                .put("kind", kind)
                .put("name", name)
                .put("detail", detail)
                .put("from", from)
                .put("to", to)
                .put("transition", transition)
                .put("cause", cause)
                .put("srvccCause", srvccCause)
                .put("repeated", repeated ? true : null)
                .put("failed", failed ? true : null);
        return json.removeIf(value -> value.isNull() || value.asText().isEmpty());
    }
}
