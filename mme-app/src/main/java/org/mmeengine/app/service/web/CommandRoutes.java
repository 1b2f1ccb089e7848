package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.mmeengine.MmeEngine;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Takes the host's commands. No thread waits for a body or for the engine. */
@RestController
final class CommandRoutes {
    static final String PATTERN = "/api/v1/ues/{ue}/{command}";

    private final MmeEngine engine;
    private final RequestBodies bodies;

    CommandRoutes(MmeEngine engine, RequestBodies bodies) {
        this.engine = engine;
        this.bodies = bodies;
    }

    @PostMapping(PATTERN)
    Mono<Void> post(@PathVariable String ue, @PathVariable String command, ServerWebExchange exchange) {
        ServerHttpRequest request = exchange.getRequest();
        Scheduler loop = EngineAnswers.loopOf(request);
        return bodies.read(request, loop)
                .flatMap(body -> EngineAnswers.on(loop, engine.submit(CommandRequest.read(request, ue, command, body))))
                .flatMap(attempt -> accept(attempt, exchange.getResponse()));
    }

    /** Whatever Accept says, as the command is taken by now. An attempt's id has nothing that JSON escapes. */
    private static Mono<Void> accept(Optional<String> attempt, ServerHttpResponse response) {
        String json = attempt.map(id -> "{\"attempt\":\"" + id + "\"}").orElse("{}");
        response.setStatusCode(HttpStatus.ACCEPTED);
        response.getHeaders().setContentType(MediaType.APPLICATION_JSON);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(json.getBytes(UTF_8))));
    }
}
