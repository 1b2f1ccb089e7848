package org.mmeengine.app.service.web;

import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.service.access.AuditLog;
import org.mmeengine.app.service.access.Caller;
import org.mmeengine.app.service.access.RouteRule;
import org.mmeengine.app.service.access.Tokens;
import org.mmeengine.app.service.settings.ApiToken;
import org.mmeengine.internal.check.Names;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Decides who may call. With tokens, whoever shows one whose role covers the route may. Without any the service is on loopback, where the danger
 * is a web page in the operator's browser: another origin gives itself away by Origin or Sec-Fetch-Site, a rebound DNS
 * name by Host, and a form by its content type.
 */
@Order(0)
final class AccessFilter implements WebFilter {
    /** Compared with the path as it was sent, so that no other spelling of a path is open. */
    private static final Set<String> OPEN = Set.of(
            "/",
            "/index.html",
            "/calls.js",
            "/console.css",
            "/console.js",
            "/ladder.js",
            "/page.js",
            "/plots.js",
            "/service.js",
            "/actuator/health/liveness");

    /** Their details name the peers, so a caller who is not admitted gets the status alone, from {@link #BRIEF_HEALTH}. */
    private static final Set<String> HEALTH = Set.of("/actuator/health", "/actuator/health/readiness");

    private static final String BRIEF_HEALTH = "/actuator/health/brief";

    private static final Pattern JSON = Pattern.compile("(?i)application/json\\s*(;.*)?");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");

    private final Tokens tokens;
    private final AuditLog audit;

    AccessFilter(Tokens tokens, AuditLog audit) {
        this.tokens = tokens;
        this.audit = audit;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        HttpHeaders headers = exchange.getResponse().getHeaders();
        headers.set(
                "Content-Security-Policy",
                "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.setCacheControl("no-store");
        ServerHttpRequest request = exchange.getRequest();
        RouteRule rule = RouteRule.of(request.getMethod(), request.getPath().pathWithinApplication());
        ApiToken token = shownToken(request);
        Caller caller = Caller.of(token, request.getRemoteAddress());
        exchange.getAttributes().put("caller", caller);
        Problem refusal = tokens.isEmpty() ? unlessLocal(request) : unlessAllowed(token, rule);
        if (refusal == null && !declaresJson(request)) {
            refusal = new Problem(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Content-Type must be application/json");
        }
        String path = request.getPath().pathWithinApplication().value();
        if (refusal == null && token != null && rule.equals(RouteRule.EVENTS)) {
            return Mono.firstWithSignal(chain.filter(exchange), endOnRevocation(token, exchange));
        }
        if (refusal == null || OPEN.contains(path)) {
            return chain.filter(exchange);
        }
        if (HEALTH.contains(path)) {
            String brief = request.getPath().contextPath().value() + BRIEF_HEALTH;
            return chain.filter(
                    exchange.mutate().request(changed -> changed.path(brief)).build());
        }
        audit.refusal(caller, rule + " is refused: " + refusal.getBody().getDetail());
        return Mono.error(refusal);
    }

    private @Nullable ApiToken shownToken(ServerHttpRequest request) {
        Matcher bearer =
                BEARER.matcher(requireNonNullElse(request.getHeaders().getFirst(HttpHeaders.AUTHORIZATION), ""));
        return bearer.matches() ? tokens.find(bearer.group(1)) : null;
    }

    private static @Nullable Problem unlessAllowed(@Nullable ApiToken token, RouteRule rule) {
        if (token == null) {
            return unknownToken();
        }
        return token.role().includes(rule.role())
                ? null
                : new Problem(
                        HttpStatus.FORBIDDEN,
                        "this needs the role " + Names.of(rule.role()) + ", and the token has "
                                + Names.of(token.role()));
    }

    private static Problem unknownToken() {
        return new Problem(
                HttpStatus.UNAUTHORIZED, "Authorization must be Bearer and a token of mme.api.token or mme.api.tokens");
    }

    /** A stream of events would else give keys to a revoked token for as long as it stays open. */
    private Mono<Void> endOnRevocation(ApiToken token, ServerWebExchange exchange) {
        return tokens.revocation(token)
                .then(Mono.defer(
                        () -> exchange.getResponse().isCommitted() ? Mono.empty() : Mono.error(unknownToken())));
    }

    private static @Nullable Problem unlessLocal(ServerHttpRequest request) {
        String host = requireNonNullElse(request.getURI().getHost(), "");
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
        if (literal == null ? !host.equalsIgnoreCase("localhost") : !literal.isLoopbackAddress()) {
            return new Problem(
                    HttpStatus.FORBIDDEN, "Host must be localhost or a loopback address, unless mme.api.token is set");
        }
        String origin = request.getHeaders().getFirst(HttpHeaders.ORIGIN);
        String site = requireNonNullElse(request.getHeaders().getFirst("Sec-Fetch-Site"), "none");
        boolean ownPage = (origin == null
                        || origin.equalsIgnoreCase(request.getURI().getScheme() + "://"
                                + request.getHeaders().getFirst(HttpHeaders.HOST)))
                && (site.equals("none") || site.equals("same-origin"));
        return ownPage ? null : new Problem(HttpStatus.FORBIDDEN, "a page of another Origin may not call this service");
    }

    private static boolean declaresJson(ServerHttpRequest request) {
        String type = request.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE);
        if (type == null) {
            return request.getHeaders().getContentLength() <= 0
                    && request.getHeaders().getFirst(HttpHeaders.TRANSFER_ENCODING) == null;
        }
        return request.getMethod().equals(HttpMethod.GET) || JSON.matcher(type).matches();
    }
}
