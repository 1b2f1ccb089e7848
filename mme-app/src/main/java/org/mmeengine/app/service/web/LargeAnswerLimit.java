package org.mmeengine.app.service.web;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;

/** Bounds the large answers under way. Each is held in memory until its client has read it. */
final class LargeAnswerLimit implements WebFilter {
    private static final int MAX_ANSWERS = 32;
    private static final List<PathPattern> ROUTES = Stream.of(
                    "/api/v1/ues",
                    "/api/v1/attempts",
                    "/api/v1/summary",
                    "/api/v1/traces/*/**",
                    "/console/charts",
                    "/console/hour",
                    "/v3/api-docs",
                    "/actuator/prometheus")
            .map(PathPatternParser.defaultInstance::parse)
            .toList();

    /** For each route, so that stalled clients of one leave the others open. */
    private final Map<PathPattern, Semaphore> places =
            ROUTES.stream().collect(Collectors.toMap(route -> route, route -> new Semaphore(MAX_ANSWERS)));

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        if (!request.getMethod().equals(HttpMethod.GET)) {
            return chain.filter(exchange);
        }
        for (Map.Entry<PathPattern, Semaphore> route : places.entrySet()) {
            if (route.getKey().matches(request.getPath().pathWithinApplication())) {
                Semaphore room = route.getValue();
                if (!room.tryAcquire()) {
                    return Mono.error(new Problem(
                            HttpStatus.TOO_MANY_REQUESTS,
                            MAX_ANSWERS + " answers of this route are under way already"));
                }
                // The chain ends before the answer is written.
                ServerHttpRequestDecorator.<HttpServerRequest>getNativeRequest(request)
                        .withConnection(connection -> connection
                                .onTerminate()
                                .onErrorComplete()
                                .doOnTerminate(room::release)
                                .subscribe());
            }
        }
        return chain.filter(exchange);
    }
}
