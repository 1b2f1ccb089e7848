package org.mmeengine.app.service.web;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.PathContainer;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import reactor.core.publisher.Mono;

/** Whether this service is active or the standby. A standby has no state, so of the API it answers only the status. */
@Order(1)
final class Role implements WebFilter {
    private static final PathPattern API = PathPatternParser.defaultInstance.parse("/api/**");

    private final MmeEngine engine;
    private final boolean ofAPair;
    private final CompletableFuture<?> activated;
    private final CompletableFuture<?> fenced;

    Role(MmeEngine engine, Environment settings) {
        this.engine = engine;
        ofAPair = settings.getProperty("mme.standby", Boolean.class, false);
        activated = engine.activated();
        fenced = engine.fenced();
    }

    private boolean isActive() {
        return activated.isDone() && !activated.isCompletedExceptionally() && !fenced.isDone();
    }

    String name() {
        return isActive() ? "active" : "standby";
    }

    @Nullable
    Integer restartCounter() {
        return isActive() ? engine.restartCounter() : null;
    }

    /** Null but for the active one of a pair. */
    @Nullable
    Boolean hasStandby() {
        return (ofAPair && isActive()) ? engine.hasStandby() : null;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        PathContainer path = exchange.getRequest().getPath().pathWithinApplication();
        if (isActive() || !API.matches(path) || path.value().equals(StatusRoute.PATH)) {
            return chain.filter(exchange);
        }
        return Mono.error(new Problem(HttpStatus.SERVICE_UNAVAILABLE, "this service is the standby"));
    }
}
