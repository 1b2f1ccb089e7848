package org.mmeengine.app.service.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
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
    static final String PATH = "/api/v1/status";

    /** {@code openapi.yaml} describes the fields. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ServiceStatus(
            String role,
            Instant started,
            String runtime,
            @Nullable Integer restartCounter,
            String store,
            @Nullable Boolean hasStandby) {}

    private final MmeEngine engine;
    private final Role role;
    private final Instant started;

    StatusRoute(MmeEngine engine, Role role, ApplicationContext context) {
        this.engine = engine;
        this.role = role;
        started = Instant.ofEpochMilli(context.getStartupDate());
    }

    @GetMapping(PATH)
    ServiceStatus status() {
        EngineView view = EngineAnswers.await(engine.inspect());
        StoreView store = view.store();
        return new ServiceStatus(
                role.name(),
                started,
                Names.of(view.runtime()),
                role.restartCounter(),
                store == null ? "none" : Names.of(store.state()),
                role.hasStandby());
    }
}
