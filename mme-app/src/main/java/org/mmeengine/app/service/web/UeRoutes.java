package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.UeView;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.UeId;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What the engine holds: for one UE, or for all of them in pages. */
@RestController
@RequestMapping("/api/v1/ues")
final class UeRoutes {
    private static final int DEFAULT_PAGE = 100;

    private final MmeEngine engine;
    private final EventLog log;

    UeRoutes(MmeEngine engine, EventLog log) {
        this.engine = engine;
        this.log = log;
    }

    @GetMapping("/{ue}")
    JsonNode view(@PathVariable String ue) {
        return EngineAnswers.await(engine.view(Parameters.ue(ue)))
                .map(JsonWriter.KEYS_HIDDEN::write)
                .orElseThrow(() -> new Problem(HttpStatus.NOT_FOUND, "the engine holds nothing for this UE"));
    }

    @GetMapping
    JsonNode page(ServerHttpRequest request) {
        Parameters.allow(request, "after", "limit");
        String given = Parameters.query(request, "limit");
        Check.that(given == null || given.matches("[0-9]{1,9}"), "limit", "must be a whole number, 1 to 1000");
        int limit = given == null ? DEFAULT_PAGE : Integer.parseInt(given);
        List<UeView> ues = EngineAnswers.await(engine.views(last(Parameters.query(request, "after")), limit));
        ObjectNode page = JsonNodeFactory.instance.objectNode().set("ues", JsonWriter.KEYS_HIDDEN.write(ues));
        if (ues.size() == limit) {
            UeId last = ues.get(limit - 1).ue();
            if (!EngineAnswers.await(engine.views(last, 1)).isEmpty()) {
                page.put("next", new UeCursor(log.origin(), last).text());
            }
        }
        return page;
    }

    private @Nullable UeId last(@Nullable String after) {
        if (after == null || after.isEmpty()) {
            return null;
        }
        UeCursor cursor = UeCursor.parse(after);
        if (cursor.origin() != log.origin()) {
            throw new Problem(
                            HttpStatus.GONE,
                            "after is a cursor from before the service last lost its state; begin again without it")
                    .with("field", "after")
                    .with("reason", "restarted");
        }
        return cursor.last();
    }
}
