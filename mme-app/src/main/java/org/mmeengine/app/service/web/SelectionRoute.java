package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Selection;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.service.records.RecordSearch;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Says which MSCs a handover would get, in what order and why, and starts no call. */
@RestController
final class SelectionRoute {
    private final MmeEngine engine;

    SelectionRoute(MmeEngine engine) {
        this.engine = engine;
    }

    @GetMapping("/api/v1/selection")
    JsonNode explain(ServerHttpRequest request) {
        Parameters.allow(request, "ue", "plmn", "lac", "rac", "rncId", "cellId");
        UeId ue = Parameters.ue(Check.required(Parameters.query(request, "ue"), "ue"));
        Selection selection = EngineAnswers.await(engine.explainSelection(ue, target(request)));
        ObjectNode answer = (ObjectNode) JsonWriter.KEYS_HIDDEN.write(selection);
        // That there is none is the answer that matters most, so it is not left out.
        answer.withArrayProperty("mscs");
        answer.withArrayProperty("passedOver");
        return answer;
    }

    /** The fields of a command's target. */
    private static SrvccTarget target(ServerHttpRequest request) {
        ObjectNode target = JsonNodeFactory.instance.objectNode();
        target.put("plmn", Check.required(Parameters.query(request, "plmn"), "plmn"));
        for (String name : List.of("lac", "rac", "rncId", "cellId")) {
            String text = Parameters.query(request, name);
            if (text != null) {
                target.put(name, Parameters.parse(name, text, RecordSearch::wholeNumber));
            }
        }
        return JsonReader.STRICT.read(target, SrvccTarget.class, "");
    }
}
