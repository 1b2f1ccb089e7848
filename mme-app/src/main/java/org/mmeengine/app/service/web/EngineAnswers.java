package org.mmeengine.app.service.web;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServerRequest;

/** Brings the engine's answer to the request's thread, so that no HTTP work is done on the engine's. */
final class EngineAnswers {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private EngineAnswers() {}

    /** For a route that returns a plain value, and so runs on a thread that may block. */
    static <T extends @Nullable Object> T await(CompletableFuture<T> answer) {
        try {
            return answer.orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof CommandRefusedException refusal) {
                throw refusal;
            }
            throw e.getCause() instanceof TimeoutException ? unanswered() : e;
        }
    }

    /** For a route that runs on its connection's event loop. */
    static <T> Mono<T> on(Scheduler loop, CompletableFuture<T> answer) {
        return Mono.fromFuture(answer, true)
                .publishOn(loop)
                .timeout(TIMEOUT, Mono.error(EngineAnswers::unanswered), loop);
    }

    /** The event loop of the request's connection. */
    static Scheduler loopOf(ServerHttpRequest request) {
        AtomicReference<Scheduler> loop = new AtomicReference<>(Schedulers.parallel());
        ServerHttpRequestDecorator.<HttpServerRequest>getNativeRequest(request)
                .withConnection(connection -> loop.set(
                        Schedulers.fromExecutorService(connection.channel().eventLoop(), "http")));
        return requireNonNull(loop.get());
    }

    private static Problem unanswered() {
        return new Problem(HttpStatus.GATEWAY_TIMEOUT, "the engine has not answered, and may yet act on this request");
    }
}
