package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.service.settings.ApiProperties;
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
 * Decides who may call. With a token, whoever shows it may. Without one the service is on loopback, where the danger
 * is a web page in the operator's browser: another origin gives itself away by Origin or Sec-Fetch-Site, a rebound DNS
 * name by Host, and a form by its content type.
 */
@Order(0)
final class AccessFilter implements WebFilter {
    /** Compared with the path as it was sent, so that no other spelling of a path is open. */
    private static final Set<String> OPEN = Set.of(
            "/",
            "/index.html",
            "/console.css",
            "/console.js",
            "/ladder.js",
            "/page.js",
            "/plots.js",
            "/actuator/health/liveness");

    /** Their details name the peers, so a caller who is not admitted gets the status alone, from {@link #BRIEF_HEALTH}. */
    private static final Set<String> HEALTH = Set.of("/actuator/health", "/actuator/health/readiness");

    private static final String BRIEF_HEALTH = "/actuator/health/brief";

    private static final Pattern JSON = Pattern.compile("(?i)application/json\\s*(;.*)?");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");

    private final byte[] token;

    AccessFilter(ApiProperties api) {
        token = api.token().getBytes(UTF_8);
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
        Problem refusal = token.length == 0 ? unlessLocal(request) : unlessTokenShown(request);
        if (refusal == null && !declaresJson(request)) {
            refusal = new Problem(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Content-Type must be application/json");
        }
        String path = request.getPath().pathWithinApplication().value();
        if (refusal == null || OPEN.contains(path)) {
            return chain.filter(exchange);
        }
        if (HEALTH.contains(path)) {
            String brief = request.getPath().contextPath().value() + BRIEF_HEALTH;
            return chain.filter(
                    exchange.mutate().request(changed -> changed.path(brief)).build());
        }
        return Mono.error(refusal);
    }

    /** The time that {@code isEqual} takes depends on the length of its first argument alone. */
    private @Nullable Problem unlessTokenShown(ServerHttpRequest request) {
        Matcher bearer =
                BEARER.matcher(requireNonNullElse(request.getHeaders().getFirst(HttpHeaders.AUTHORIZATION), ""));
        return bearer.matches() && MessageDigest.isEqual(bearer.group(1).getBytes(UTF_8), token)
                ? null
                : new Problem(HttpStatus.UNAUTHORIZED, "Authorization must be Bearer and the value of mme.api.token");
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
