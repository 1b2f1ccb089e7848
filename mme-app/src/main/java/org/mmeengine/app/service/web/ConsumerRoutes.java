package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.service.access.AuditLog;
import org.mmeengine.app.service.access.Caller;
import org.mmeengine.app.service.events.Consumers;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.app.service.events.Position;
import org.mmeengine.app.service.events.Reader;
import org.mmeengine.internal.check.Check;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Lists the named readers, takes the confirmations of those on a stream, and forgets them. */
@RestController
@RequestMapping("/api/v1/consumers")
final class ConsumerRoutes {
    private static final String AFTER = "after";

    private final EventLog log;
    private final Consumers consumers;
    private final RequestBodies bodies;
    private final AuditLog audit;

    ConsumerRoutes(EventLog log, Consumers consumers, RequestBodies bodies, AuditLog audit) {
        this.audit = audit;
        this.bodies = bodies;
        this.log = log;
        this.consumers = consumers;
    }

    @GetMapping
    Map<String, List<Reader.View>> list() {
        return Map.of("consumers", log.readers());
    }

    @PutMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    Mono<Void> confirm(@PathVariable String name, ServerHttpRequest request) {
        String reader = Consumers.name(name, "name");
        Scheduler loop = EngineAnswers.loopOf(request);
        return bodies.read(request, loop)
                .flatMap(body -> consumers.confirm(reader, position(JsonBody.parse(body)), loop));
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
    Mono<Void> forget(@PathVariable String name, ServerHttpRequest request, @RequestAttribute Caller caller) {
        String reader = Consumers.name(name, "name");
        return consumers
                .forget(reader, EngineAnswers.loopOf(request))
                .doOnSuccess(done -> audit.change(caller, "The consumer " + reader + " is removed"));
    }
}
