package org.mmeengine.app.service.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.PeerView;
import org.mmeengine.app.calls.CallSummary;
import org.mmeengine.app.calls.Dimension;
import org.mmeengine.app.calls.SummaryCsv;
import org.mmeengine.app.calls.SummaryJson;
import org.mmeengine.app.service.records.CallEntry;
import org.mmeengine.app.service.records.CallRecords;
import org.mmeengine.app.service.records.RecordSearch;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Searches the call records, sums them up, and shows one with its ladder. */
@RestController
@RequestMapping("/api/v1")
final class AttemptRoutes {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;

    /** Each may read every record, on a thread that the other routes need too. */
    private static final int MAX_SUMMARIES = 4;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Attempts(List<CallEntry.View> attempts, @Nullable String next) {}

    private final Semaphore summaries = new Semaphore(MAX_SUMMARIES);
    private final MmeEngine engine;
    private final CallRecords records;

    AttemptRoutes(MmeEngine engine, CallRecords records) {
        this.engine = engine;
        this.records = records;
    }

    @GetMapping("/attempts")
    Attempts page(ServerHttpRequest request) {
        RecordSearch search = search(request, "after", "limit");
        int limit = requireNonNullElse(limit(request), DEFAULT_LIMIT);
        CallRecords.Page page = read(() -> records.find(search, after(request), limit));
        return new Attempts(
                page.entries().stream().map(CallEntry::view).toList(),
                page.next() == null ? null : page.next().text());
    }

    /** Each page is read when the client has taken the one before. */
    @GetMapping(path = "/attempts", produces = "text/csv")
    Flux<String> csv(ServerHttpRequest request) {
        return Flux.defer(() -> csv(search(request, "after", "limit"), after(request), limit(request)))
                .subscribeOn(Schedulers.boundedElastic());
    }

    private Flux<String> csv(RecordSearch search, RecordSearch.@Nullable Place after, @Nullable Integer limit) {
        CallRecords.Page first = read(() -> records.find(search, after, requireNonNullElse(limit, MAX_LIMIT)));
        return Mono.just(first)
                .expand(page -> limit != null || page.next() == null
                        ? Mono.empty()
                        : Mono.fromSupplier(() -> read(() -> records.find(search, page.next(), MAX_LIMIT)))
                                .subscribeOn(Schedulers.boundedElastic()))
                .map(page -> page.entries().stream()
                        .map(entry -> SummaryCsv.line(entry.row()))
                        .collect(Collectors.joining()))
                .startWith(SummaryCsv.callHeader())
                .limitRate(1);
    }

    @GetMapping("/summary")
    JsonNode summary(ServerHttpRequest request) {
        return SummaryJson.of(summarise(request), List.of());
    }

    @GetMapping(path = "/summary", produces = "text/csv")
    String summaryCsv(ServerHttpRequest request) {
        return SummaryCsv.groups(summarise(request));
    }

    private CallSummary summarise(ServerHttpRequest request) {
        RecordSearch search = search(request, "by");
        List<Dimension> by = requireNonNullElse(optional(request, "by", Dimension::parse), List.of(Dimension.PEER));
        if (!summaries.tryAcquire()) {
            throw new Problem(HttpStatus.TOO_MANY_REQUESTS, MAX_SUMMARIES + " summaries are being made already");
        }
        try {
            return read(() -> records.summarise(search, by));
        } finally {
            summaries.release();
        }
    }

    private static <T> T read(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (UncheckedIOException e) {
            throw new Problem(HttpStatus.SERVICE_UNAVAILABLE, "the call records cannot be read: " + e.getMessage());
        }
    }

    private RecordSearch search(ServerHttpRequest request, String... others) {
        Parameters.allow(
                request,
                Stream.concat(RecordSearch.PARAMETERS.stream(), Stream.of(others))
                        .toArray(String[]::new));
        RecordSearch.Query query = new RecordSearch.Query() {
            @Override
            public <T> @Nullable T get(String name, Function<String, T> parser) {
                return optional(request, name, parser);
            }
        };
        return RecordSearch.parse(query, this::peers);
    }

    private static RecordSearch.@Nullable Place after(ServerHttpRequest request) {
        return optional(request, "after", RecordSearch.Place::parse);
    }

    private static @Nullable Integer limit(ServerHttpRequest request) {
        return optional(request, "limit", text -> RecordSearch.number(text, 1, MAX_LIMIT));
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

    @GetMapping("/attempts/{attempt}")
    CallEntry.View show(@PathVariable String attempt) {
        return Optional.of(attempt)
                .filter(id -> id.matches("[0-9a-z-]{1,64}"))
                .flatMap(id -> read(() -> records.view(id, engine)))
                .orElseThrow(
                        () -> new Problem(
                                HttpStatus.NOT_FOUND,
                                "there is no record of this attempt; records expire, and only a durable service keeps them across a restart"));
    }
}
