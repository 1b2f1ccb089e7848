package org.mmeengine.app.service.web;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.PeerView;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.service.records.CallRecord;
import org.mmeengine.app.service.records.CallRecords;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Searches the call records, and shows one with its ladder. */
@RestController
@RequestMapping("/api/v1/attempts")
final class AttemptRoutes {
    static final List<String> OUTCOMES = List.of(
            CallRecords.ANY_FAILURE,
            "srvcc-completed",
            "srvcc-cancelled",
            "srvcc-failed",
            "cs-to-ps-completed",
            "cs-to-ps-cancelled",
            "cs-to-ps-failed",
            "hrpd-handover-completed",
            "hrpd-handover-failed",
            "hrpd-redirected",
            "hrpd-redirection-failed",
            "hrpd-transfer-failed",
            "hrpd-to-eutran-completed",
            "hrpd-to-eutran-failed");

    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;

    private final MmeEngine engine;
    private final CallRecords records;

    AttemptRoutes(MmeEngine engine, CallRecords records) {
        this.engine = engine;
        this.records = records;
    }

    @GetMapping
    Map<String, List<CallRecord.View>> search(ServerHttpRequest request) {
        Parameters.allow(request, "ue", "outcome", "peer", "limit");
        Integer limit = optional(request, "limit", AttemptRoutes::limit);
        CallRecords.Search search = new CallRecords.Search(
                optional(request, "ue", UeId::parse),
                optional(request, "outcome", AttemptRoutes::outcome),
                optional(request, "peer", this::peers),
                limit == null ? DEFAULT_LIMIT : limit);
        return Map.of(
                "attempts",
                records.find(search).stream().map(CallRecord::summary).toList());
    }

    /** An empty value is as none, which is what a form sends. */
    private static <T> @Nullable T optional(ServerHttpRequest request, String name, Function<String, T> parser) {
        String text = Parameters.query(request, name);
        return text == null || text.isBlank() ? null : Parameters.parse(name, text.strip(), parser);
    }

    /** A name may stand for several addresses, as one from DNS does. */
    private Set<Endpoint> peers(String text) {
        try {
            return Set.of(Endpoint.parse(text));
        } catch (InvalidFieldException noAddress) {
            Set<Endpoint> named = EngineAnswers.await(engine.peers()).stream()
                    .filter(peer -> text.equals(peer.name()))
                    .map(PeerView::peer)
                    .collect(Collectors.toSet());
            Check.that(!named.isEmpty(), "peer", "must be an address, or the name of a present peer");
            return named;
        }
    }

    private static String outcome(String text) {
        if (!OUTCOMES.contains(text)) {
            throw new InvalidFieldException("outcome", Vocabulary.unknown(text, OUTCOMES));
        }
        return text;
    }

    private static int limit(String text) {
        int limit = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        Check.range(limit, 1, MAX_LIMIT, "limit");
        return limit;
    }

    @GetMapping("/{attempt}")
    CallRecord.View show(@PathVariable String attempt) {
        return records.of(attempt)
                .orElseThrow(
                        () -> new Problem(
                                HttpStatus.NOT_FOUND,
                                "there is no record of this attempt; newer ones push a record out, and none outlives a restart"))
                .withSteps(engine);
    }
}
