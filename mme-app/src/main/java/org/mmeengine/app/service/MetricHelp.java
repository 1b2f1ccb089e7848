package org.mmeengine.app.service;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import java.util.Map;

/** Gives help text to the metrics that Spring Boot registers without any, and to Resilience4j's, whose own text fits one of their series alone. */
final class MetricHelp implements MeterFilter {
    private static final Map<String, String> HELP = Map.of(
            "http.server.requests", "HTTP requests that have been answered",
            "http.server.requests.active", "HTTP requests in progress",
            "resilience4j.circuitbreaker.state", "1 for the state that the breaker is in",
            "resilience4j.circuitbreaker.calls",
                    "Calls and the time that they took; kind is successful, failed or ignored",
            "resilience4j.circuitbreaker.buffered.calls", "Calls in the breaker's window; kind is successful or failed",
            "resilience4j.circuitbreaker.slow.calls",
                    "Slow calls in the breaker's window; kind is successful or failed",
            "resilience4j.circuitbreaker.failure.rate",
                    "Percentage of failed calls in the window; -1 while it has too few calls",
            "resilience4j.circuitbreaker.slow.call.rate",
                    "Percentage of slow calls in the window; -1 while it has too few calls");

    @Override
    public Meter.Id map(Meter.Id id) {
        String help = HELP.get(id.getName());
        return help == null
                ? id
                : new Meter.Id(id.getName(), Tags.of(id.getTagsAsIterable()), id.getBaseUnit(), help, id.getType());
    }
}
