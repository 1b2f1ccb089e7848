package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.service.events.Consumers;
import org.mmeengine.app.service.events.EventCursor;
import org.mmeengine.app.service.events.EventGapException;
import org.mmeengine.app.service.events.EventRing;
import org.mmeengine.app.service.events.Position;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.UeId;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Events by poll, long poll and stream. An answer goes out in slices, each taken from the log only when the socket has the
 * one before, so a reader that stalls holds little memory and only falls behind.
 */
@RestController
final class EventRoutes {
    private static final int MAX_WAITING = 256;

    /** Room for the events of all the commands that one turn of an event loop can take. */
    private static final int SLICES_PER_TURN = 64;

    private static final int MAX_POLL_EVENTS = 10_000;
    private static final int MAX_POLL_OCTETS = 2 << 20;
    private static final Duration MAX_WAIT = Duration.ofSeconds(60);

    /** It keeps proxies from closing a quiet stream, and shows a reader that has gone without a word. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);

    private final Semaphore sharedRoom = new Semaphore(MAX_WAITING);
    private final Consumers consumers;
    private final ProblemHandler problems;

    private record Query(
            Position position,
            Duration timeout,
            @Nullable UeId ue,
            @Nullable String consumer) {
        static Query of(ServerHttpRequest request) {
            Parameters.allow(request, "after", "wait", "ue", "consumer");
            String lastEventId = request.getHeaders().getFirst("Last-Event-ID");
            String after = Parameters.query(request, "after");
            String wait = Parameters.query(request, "wait");
            String ue = Parameters.query(request, "ue");
            String consumer = Parameters.query(request, "consumer");
            Duration timeout =
                    wait == null || wait.isEmpty() ? Duration.ZERO : Parameters.parse("wait", wait, Durations::parse);
            Check.that(timeout.compareTo(MAX_WAIT) <= 0, "wait", "must be at most 60s");
            return new Query(
                    lastEventId != null && !lastEventId.isEmpty()
                            ? Position.parse(lastEventId, "Last-Event-ID")
                            : after == null || after.isEmpty()
                                    ? Position.Mark.CONFIRMED
                                    : Position.parse(after, "after"),
                    timeout,
                    ue == null ? null : Parameters.ue(ue),
                    consumer == null ? null : Consumers.name(consumer, "consumer"));
        }

        /** Whether the events of the answer do not tell the reader where to read on. */
        boolean needsLastId() {
            return ue != null || position == Position.Mark.LATEST;
        }
    }

    EventRoutes(Consumers consumers, ProblemHandler problems) {
        this.consumers = consumers;
        this.problems = problems;
    }

    @GetMapping("/api/v1/events")
    Mono<Void> events(ServerHttpRequest request, ServerHttpResponse response) {
        Query query = Query.of(request);
        Scheduler loop = EngineAnswers.loopOf(request);
        boolean streams = request.getHeaders().getOrEmpty(HttpHeaders.ACCEPT).stream()
                .anyMatch(accept -> accept.toLowerCase(Locale.ROOT).contains(MediaType.TEXT_EVENT_STREAM_VALUE));
        return consumers
                .open(query.consumer(), query.position(), query.ue(), loop)
                .map(cursor -> cursor.sharing(() -> slicesPerTurn(query)))
                .flatMap(cursor -> {
                    List<EventRing.Entry> ready = cursor.take(MAX_POLL_EVENTS);
                    if (streams) {
                        return waiting(cursor, () -> stream(ready, cursor, response, loop));
                    }
                    Mono<List<EventRing.Entry>> first =
                            ready.isEmpty() && !query.timeout().isZero()
                                    ? waiting(cursor, () -> cursor.await(query.timeout(), loop))
                                    : Mono.just(ready);
                    return first.flatMap(
                            events -> answer(events, new Poll(cursor, query.needsLastId()), response, loop));
                });
    }

    /** Readers without a name share theirs, so that a crowd with a backlog keeps no command waiting. */
    private int slicesPerTurn(Query query) {
        int crowd = query.consumer() != null ? 1 : Math.max(1, MAX_WAITING - sharedRoom.availablePermits());
        return SLICES_PER_TURN / crowd;
    }

    /** A named reader waits in its own room while that lasts, so no crowd of others keeps it out. */
    private <T> Mono<T> waiting(EventCursor cursor, Supplier<Mono<T>> wait) {
        return Mono.using(
                () -> {
                    Semaphore own = cursor.room();
                    if (own != null && own.tryAcquire()) {
                        return own;
                    }
                    if (sharedRoom.tryAcquire()) {
                        return sharedRoom;
                    }
                    throw new Problem(
                            HttpStatus.TOO_MANY_REQUESTS,
                            MAX_WAITING + " readers are waiting already; poll without wait");
                },
                room -> wait.get(),
                Semaphore::release);
    }

    private static Mono<Void> answer(
            List<EventRing.Entry> events, Poll poll, ServerHttpResponse response, Scheduler loop) {
        response.getHeaders().setContentType(MediaType.APPLICATION_JSON);
        byte[] first = poll.json(events);
        if (poll.complete) {
            return response.writeWith(Mono.just(response.bufferFactory().wrap(first)));
        }
        return begin(response, first)
                .then(poll.cursor
                        .nextTurn(loop)
                        .flatMap(turn -> send(response, poll.more()))
                        .repeat(() -> !poll.complete)
                        .then());
    }

    private Mono<Void> stream(
            List<EventRing.Entry> first, EventCursor cursor, ServerHttpResponse response, Scheduler loop) {
        response.getHeaders().setContentType(MediaType.TEXT_EVENT_STREAM);
        // Otherwise nginx holds events back until they fill its buffer.
        response.getHeaders().set("X-Accel-Buffering", "no");
        return begin(response, frames(first))
                .thenMany(cursor.await(HEARTBEAT, loop)
                        .flatMap(events -> send(response, frames(events)))
                        .repeat(() -> !cursor.isAtEnd()))
                .then()
                .onErrorResume(EventGapException.class, gap -> {
                    String problem = new String(problems.json(ProblemHandler.problem(gap)), UTF_8);
                    return send(response, ("event: gap\ndata: " + problem + "\n\n").getBytes(UTF_8));
                });
    }

    private static Mono<Void> begin(ServerHttpResponse response, byte[] slice) {
        return response.writeWith(Flux.just(response.bufferFactory().wrap(slice)));
    }

    /** It ends when the socket has the slice. A flux of slices would be read ahead, by over a hundred, and a mono would be taken for the whole body. */
    private static Mono<Void> send(ServerHttpResponse response, byte[] slice) {
        return ServerHttpResponseDecorator.<HttpServerResponse>getNativeResponse(response)
                .sendByteArray(Flux.just(slice).hide())
                .then();
    }

    private static byte[] frames(List<EventRing.Entry> events) {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        for (EventRing.Entry event : events) {
            frames.writeBytes(("id: " + event.id() + "\ndata: ").getBytes(UTF_8));
            frames.writeBytes(event.json());
            frames.writeBytes("\n\n".getBytes(UTF_8));
        }
        return events.isEmpty() ? ":\n\n".getBytes(UTF_8) : frames.toByteArray();
    }

    /** The JSON of one poll's answer, slice by slice. */
    private static final class Poll {
        private final EventCursor cursor;
        private final boolean needsLastId;
        private int count;
        private int octets;
        boolean complete;

        Poll(EventCursor cursor, boolean needsLastId) {
            this.cursor = cursor;
            this.needsLastId = needsLastId;
        }

        byte[] more() {
            try {
                return json(cursor.take(MAX_POLL_EVENTS - count));
            } catch (EventGapException toldAtTheNextPoll) {
                return json(List.of());
            }
        }

        byte[] json(List<EventRing.Entry> events) {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            if (count == 0) {
                json.writeBytes("{\"events\":[".getBytes(UTF_8));
            }
            for (EventRing.Entry event : events) {
                if (count++ > 0) {
                    json.write(',');
                }
                json.writeBytes(event.json());
            }
            octets += json.size();
            complete = events.isEmpty() || !cursor.hasMore() || count >= MAX_POLL_EVENTS || octets >= MAX_POLL_OCTETS;
            if (complete) {
                json.writeBytes((needsLastId ? "],\"lastId\":" + cursor.lastId() + "}" : "]}").getBytes(UTF_8));
            }
            return json.toByteArray();
        }
    }
}
