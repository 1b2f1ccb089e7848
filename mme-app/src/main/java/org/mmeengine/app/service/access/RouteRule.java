package org.mmeengine.app.service.access;

import static org.mmeengine.app.service.settings.AccessRole.HOST;
import static org.mmeengine.app.service.settings.AccessRole.MONITOR;
import static org.mmeengine.app.service.settings.AccessRole.OPERATOR;
import static org.springframework.http.HttpMethod.DELETE;
import static org.springframework.http.HttpMethod.GET;
import static org.springframework.http.HttpMethod.HEAD;
import static org.springframework.http.HttpMethod.POST;
import static org.springframework.http.HttpMethod.PUT;

import java.util.List;
import org.mmeengine.app.service.settings.AccessRole;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** The role that a route needs. Paths are matched as the router matches them, so both read each spelling alike. */
public record RouteRule(HttpMethod method, PathPattern path, AccessRole role) {
    public static final RouteRule EVENTS = rule(GET, "/api/v1/events", HOST);

    private static final List<RouteRule> RULES = List.of(
            rule(POST, "/api/v1/ues/{ue}/{command}", HOST),
            EVENTS,
            rule(PUT, "/api/v1/consumers/{name}", HOST),
            rule(DELETE, "/api/v1/consumers/{name}", HOST),
            rule(GET, "/api/v1/traces/{ue}/pcap", HOST),
            rule(GET, "/api/v1/attempts/**", OPERATOR),
            rule(GET, "/api/v1/consumers", OPERATOR),
            rule(GET, "/api/v1/peers", OPERATOR),
            rule(POST, "/api/v1/peers/{peer}/drain", OPERATOR),
            rule(POST, "/api/v1/peers/{peer}/resume", OPERATOR),
            rule(POST, "/api/v1/reload", OPERATOR),
            rule(GET, "/api/v1/selection", OPERATOR),
            rule(GET, "/api/v1/status", OPERATOR),
            rule(GET, "/api/v1/summary", OPERATOR),
            rule(GET, "/api/v1/traces", OPERATOR),
            rule(GET, "/api/v1/traces/{ue}", OPERATOR),
            rule(PUT, "/api/v1/traces/{ue}", OPERATOR),
            rule(DELETE, "/api/v1/traces/{ue}", OPERATOR),
            rule(GET, "/api/v1/ues", OPERATOR),
            rule(GET, "/api/v1/ues/{ue}", OPERATOR),
            rule(GET, "/console/**", OPERATOR),
            rule(POST, "/console/test-call", OPERATOR), // It reaches simulated peers alone.
            rule(GET, "/v3/api-docs", OPERATOR),
            rule(GET, "/actuator/health/**", MONITOR),
            rule(GET, "/actuator/info", MONITOR),
            rule(GET, "/actuator/metrics/**", MONITOR),
            rule(GET, "/actuator/prometheus", MONITOR));

    private static final PathPattern ANY = PathPatternParser.defaultInstance.parse("/**");

    private static RouteRule rule(HttpMethod method, String path, AccessRole role) {
        return new RouteRule(method, PathPatternParser.defaultInstance.parse(path), role);
    }

    /** A route with no rule, such as a heap dump that the settings expose, may give keys away and is for hosts. */
    public static RouteRule of(HttpMethod method, PathContainer path) {
        HttpMethod asked = method.equals(HEAD) ? GET : method;
        for (RouteRule rule : RULES) {
            if (rule.method.equals(asked) && rule.path.matches(path)) {
                return rule;
            }
        }
        return new RouteRule(method, ANY, HOST);
    }

    /** It has none of the caller's text, and so no subscriber's identity. */
    @Override
    public String toString() {
        return path.equals(ANY) ? "A request for another route" : method + " " + path;
    }
}
