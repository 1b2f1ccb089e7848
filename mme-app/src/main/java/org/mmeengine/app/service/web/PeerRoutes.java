package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.PeerView;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.service.access.AuditLog;
import org.mmeengine.app.service.access.Caller;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The state of the peers, and taking an MSC out of service. */
@RestController
@RequestMapping("/api/v1/peers")
final class PeerRoutes {
    private final MmeEngine engine;
    private final AuditLog audit;

    PeerRoutes(MmeEngine engine, AuditLog audit) {
        this.engine = engine;
        this.audit = audit;
    }

    @GetMapping
    Map<String, JsonNode> peers() {
        return Map.of("peers", JsonWriter.KEYS_HIDDEN.write(EngineAnswers.await(engine.peers())));
    }

    @PostMapping("/{peer}/drain")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void drain(@PathVariable String peer, @RequestAttribute Caller caller) {
        change(peer, caller, engine::drainMsc, "is drained");
    }

    @PostMapping("/{peer}/resume")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resume(@PathVariable String peer, @RequestAttribute Caller caller) {
        change(peer, caller, engine::resumeMsc, "takes handovers again");
    }

    private void change(
            String peer, Caller caller, Function<Endpoint, CompletableFuture<@Nullable Void>> action, String result) {
        for (Endpoint msc : mscs(peer)) {
            EngineAnswers.await(action.apply(msc));
            audit.change(caller, "The MSC " + msc + " " + result);
        }
    }

    /** An MSC in DNS may have several addresses under its one name. */
    private List<Endpoint> mscs(String peer) {
        List<Endpoint> named = EngineAnswers.await(engine.peers()).stream()
                .filter(view -> view.role().equals("msc") && peer.equalsIgnoreCase(view.name()))
                .map(PeerView::peer)
                .toList();
        try {
            return named.isEmpty() ? List.of(Endpoint.parse(peer)) : named;
        } catch (InvalidFieldException e) {
            throw new InvalidFieldException("peer", "is neither an MSC's name nor an address such as 127.0.0.2:2123");
        }
    }
}
