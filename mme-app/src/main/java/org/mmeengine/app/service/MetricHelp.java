package org.mmeengine.app.service;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import java.util.Map;

/** Gives help text to the metrics that Spring Boot registers without any. */
final class MetricHelp implements MeterFilter {
    private static final Map<String, String> HELP = Map.of(
            "http.server.requests", "HTTP requests that have been answered",
            "http.server.requests.active", "HTTP requests in progress");

    @Override
    public Meter.Id map(Meter.Id id) {
        String help = HELP.get(id.getName());
        return help == null
                ? id
                : new Meter.Id(id.getName(), Tags.of(id.getTagsAsIterable()), id.getBaseUnit(), help, id.getType());
    }
}
