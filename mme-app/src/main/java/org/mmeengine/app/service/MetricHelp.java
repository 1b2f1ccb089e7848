package org.mmeengine.app.service;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import java.util.Map;

/** Gives help text to the metrics that Spring Boot registers without any. */
final class MetricHelp implements MeterFilter {
    private static final Map<String, String> HELP = Map.of(
            "http.server.requests", "HTTP requests that have been answered",
            "http.server.requests.active", "HTTP requests in progress",
            "tomcat.sessions.active.current", "HTTP sessions that are open; the service uses none",
            "tomcat.sessions.active.max", "The most HTTP sessions that were open at once",
            "tomcat.sessions.alive.max", "The longest life of an HTTP session",
            "tomcat.sessions.created", "HTTP sessions that were opened",
            "tomcat.sessions.expired", "HTTP sessions that ran out",
            "tomcat.sessions.rejected", "HTTP sessions that were refused");

    @Override
    public Meter.Id map(Meter.Id id) {
        String help = HELP.get(id.getName());
        return help == null
                ? id
                : new Meter.Id(id.getName(), Tags.of(id.getTagsAsIterable()), id.getBaseUnit(), help, id.getType());
    }
}
