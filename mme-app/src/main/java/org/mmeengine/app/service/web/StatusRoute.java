package org.mmeengine.app.service.web;

import java.time.Instant;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.check.Names;
import org.springframework.context.ApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Says what this service is and how its store is doing. */
@RestController
final class StatusRoute {
    /** {@code openapi.yaml} describes the fields. */
    record ServiceStatus(String role, Instant started, String runtime, int restartCounter, String store) {}

    private final MmeEngine engine;
    private final Instant started;

    StatusRoute(MmeEngine engine, ApplicationContext context) {
        this.engine = engine;
        started = Instant.ofEpochMilli(context.getStartupDate());
    }

    @GetMapping("/api/v1/status")
    ServiceStatus status() {
        EngineView view = EngineAnswers.await(engine.inspect());
        StoreView store = view.store();
        return new ServiceStatus(
                "active",
                started,
                Names.of(view.runtime()),
                engine.restartCounter(),
                store == null ? "none" : Names.of(store.state()));
    }
}
