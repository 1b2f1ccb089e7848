package org.mmeengine.app.service.web;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineView;
import org.mmeengine.app.service.records.LastHour;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.model.Endpoint;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What the console needs beyond the API. These routes are for that page alone, and change with it. */
@RestController
@RequestMapping("/console")
final class ConsoleRoutes {
    record Status(
            @Nullable String sv,
            @Nullable String s101,
            String role,
            @Nullable Boolean hasStandby,
            int restartCounter,
            EngineView engine,
            List<String> outcomes) {}

    private final MmeEngine engine;
    private final Role role;
    private final LastHour lastHour;

    ConsoleRoutes(MmeEngine engine, Role role, LastHour lastHour) {
        this.engine = engine;
        this.role = role;
        this.lastHour = lastHour;
    }

    @GetMapping("/status")
    Status status() {
        return new Status(
                engine.svEndpoint().map(Endpoint::toString).orElse(null),
                engine.s101Endpoint().map(Endpoint::toString).orElse(null),
                role.name(),
                role.hasStandby(),
                engine.restartCounter(),
                EngineAnswers.await(engine.inspect()),
                AttemptRoutes.OUTCOMES);
    }

    @GetMapping("/hour")
    LastHour.View hour() {
        return lastHour.view();
    }

    @GetMapping("/charts")
    Map<String, String> charts() {
        return Chart.BUNDLED.stream()
                .collect(Collectors.toMap(
                        name -> name, name -> Chart.bundled(name).picture()));
    }
}
