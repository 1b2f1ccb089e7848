package org.mmeengine.app.service.web;

import io.netty.handler.timeout.WriteTimeoutException;
import java.net.URI;
import java.nio.channels.ClosedChannelException;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.service.events.EventGapException;
import org.mmeengine.app.service.events.ReaderLimitException;
import org.mmeengine.model.InvalidFieldException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.webflux.error.ErrorWebExceptionHandler;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.ErrorResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.util.DisconnectedClientHelper;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/** Answers every failure of a filter or route with a problem, whatever the request's Accept says. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class ProblemHandler implements ErrorWebExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);
    private static final URI NO_TYPE = URI.create("about:blank");

    private final JsonMapper mapper;

    ProblemHandler(JsonMapper mapper) {
        this.mapper = mapper;
        // A connection that breaks in the middle of a body ends its request, and then reports its error to nobody.
        Hooks.onErrorDropped(failure -> {
            if (!clientHasGone(failure)) {
                var unused = problem(failure); // It logs a failure, but no ordinary refusal.
            }
        });
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
        ServerHttpResponse response = exchange.getResponse();
        if (clientHasGone(failure)) {
            // For the metrics alone. With an idempotency key or an event's id the client can ask again.
            response.setStatusCode(HttpStatus.BAD_REQUEST);
            return Mono.empty();
        } else if (response.isCommitted()) {
            return Mono.error(failure);
        }
        ErrorResponse problem = problem(failure);
        HttpHeaders headers = response.getHeaders();
        response.setStatusCode(problem.getStatusCode());
        headers.addAll(problem.getHeaders());
        headers.setContentType(MediaType.APPLICATION_PROBLEM_JSON);
        switch (problem.getStatusCode().value()) {
            case 401 -> headers.set(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            case 408 -> headers.setConnection("close");
            case 429, 503 -> headers.set(HttpHeaders.RETRY_AFTER, "1");
            default -> {}
        }
        return response.writeWith(Mono.just(response.bufferFactory().wrap(json(problem))));
    }

    private static boolean clientHasGone(Throwable failure) {
        return failure instanceof WriteTimeoutException
                || failure instanceof ClosedChannelException
                || DisconnectedClientHelper.isClientDisconnectedException(failure);
    }

    /** Without the notes that Reactor has added, which quote the path and so the IMSI. */
    private static void log(Throwable failure) {
        Throwable bare = new Throwable(failure.toString(), failure.getCause());
        bare.setStackTrace(failure.getStackTrace());
        LOG.error("A request failed", bare);
    }

    byte[] json(ErrorResponse problem) {
        problem.getBody().setType(NO_TYPE);
        return mapper.writeValueAsBytes(problem.getBody());
    }

    static ErrorResponse problem(Throwable failure) {
        String detail = String.valueOf(failure.getMessage());
        if (failure instanceof CommandRefusedException refusal) {
            return Problem.of(refusal);
        } else if (failure instanceof ErrorResponse problem) {
            return problem;
        } else if (failure instanceof InvalidFieldException invalid) {
            return new Problem(HttpStatus.BAD_REQUEST, detail).with("field", invalid.field());
        } else if (failure instanceof EventGapException gap) {
            return new Problem(HttpStatus.GONE, detail)
                    .with("reason", gap.reason())
                    .with("oldestId", gap.oldestId());
        } else if (failure instanceof ReaderLimitException) {
            return new Problem(HttpStatus.CONFLICT, detail).with("field", "consumer");
        }
        log(failure);
        return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, "the request failed; see the service's log");
    }
}
