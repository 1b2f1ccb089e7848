package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.service.events.Consumers;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.app.service.events.Position;
import org.mmeengine.app.service.events.Reader;
import org.mmeengine.internal.check.Check;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Lists the named readers, takes the confirmations of those on a stream, and forgets them. */
@RestController
@RequestMapping("/api/v1/consumers")
final class ConsumerRoutes {
    private static final String AFTER = "after";

    private final EventLog log;
    private final Consumers consumers;

    ConsumerRoutes(EventLog log, Consumers consumers) {
        this.log = log;
        this.consumers = consumers;
    }

    @GetMapping
    Map<String, List<Reader.View>> list() {
        return Map.of("consumers", log.readers());
    }

    @PutMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void confirm(@PathVariable String name, HttpServletRequest request) throws IOException, InterruptedException {
        consumers.confirm(Consumers.name(name, "name"), position(JsonBody.parse(JsonBody.read(request))));
    }

    /** The id may be a string too, as a stream's {@code id} line gives it. */
    static Position position(JsonNode body) {
        Check.that(body.isObject(), "body", "must be an object with fields");
        body.fieldNames()
                .forEachRemaining(field -> Check.that(
                        field.equals(AFTER), Vocabulary.shortened(field), Vocabulary.unknown(field, List.of(AFTER))));
        Check.that(body.hasNonNull(AFTER), AFTER, "is required");
        return Position.parse(body.get(AFTER).asText(), AFTER);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void forget(@PathVariable String name) throws InterruptedException {
        consumers.forget(Consumers.name(name, "name"));
    }
}
