package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.model.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The state of the peers, and taking an MSC out of service. */
@RestController
@RequestMapping("/api/v1/peers")
final class PeerRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(PeerRoutes.class);

    private final MmeEngine engine;

    PeerRoutes(MmeEngine engine) {
        this.engine = engine;
    }

    @GetMapping
    Map<String, JsonNode> peers() {
        return Map.of("peers", JsonWriter.KEYS_HIDDEN.write(EngineAnswers.await(engine.peers())));
    }

    @PostMapping("/{peer}/drain")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void drain(@PathVariable String peer) {
        change(peer, engine::drainMsc, "is drained");
    }

    @PostMapping("/{peer}/resume")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resume(@PathVariable String peer) {
        change(peer, engine::resumeMsc, "takes handovers again");
    }

    private static void change(
            String peer, Function<Endpoint, CompletableFuture<@Nullable Void>> action, String result) {
        Endpoint msc = Parameters.parse("peer", peer, Endpoint::parse);
        EngineAnswers.await(action.apply(msc));
        LOG.info("The MSC {} {}", msc, result);
    }
}
