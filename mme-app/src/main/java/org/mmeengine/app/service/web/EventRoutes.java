package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.service.events.Consumers;
import org.mmeengine.app.service.events.EventGapException;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.app.service.events.EventRing;
import org.mmeengine.app.service.events.Position;
import org.mmeengine.app.service.events.Reader;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.UeId;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Events by poll, long poll and stream. A reader that waits holds a request thread, so their number is bounded. */
@RestController
final class EventRoutes {
    /** Well below server.tomcat.threads.max, so that commands always find a thread. */
    private static final int MAX_WAITING = 256;

    private static final Duration MAX_WAIT = Duration.ofSeconds(60);

    /** Only a write shows that a reader has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);

    private final Semaphore places = new Semaphore(MAX_WAITING);
    private final EventLog log;
    private final Consumers consumers;

    private record Query(
            Position position,
            Duration timeout,
            @Nullable UeId ue,
            @Nullable String consumer) {
        static Query of(HttpServletRequest request) {
            Parameters.allow(request, "after", "wait", "ue", "consumer");
            String lastEventId = request.getHeader("Last-Event-ID");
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

    EventRoutes(EventLog log, Consumers consumers) {
        this.log = log;
        this.consumers = consumers;
    }

    @GetMapping("/api/v1/events")
    void events(HttpServletRequest request, HttpServletResponse response) throws InterruptedException {
        Query query = Query.of(request);
        EventLog.Visit visit = query.consumer() == null ? null : consumers.visit(query.consumer(), query.position());
        Reader reader = visit == null ? null : visit.reader();
        EventLog.Batch ready = visit == null
                ? log.read(query.position(), query.ue())
                : log.read(visit.after(), query.ue(), reader, Duration.ZERO);
        boolean streams = Collections.list(request.getHeaders(HttpHeaders.ACCEPT)).stream()
                .anyMatch(accept -> accept.toLowerCase(Locale.ROOT).contains(MediaType.TEXT_EVENT_STREAM_VALUE));
        boolean waits = streams || (ready.events().isEmpty() && !query.timeout().isZero());
        if (waits && !places.tryAcquire()) {
            throw new Problem(
                    HttpStatus.TOO_MANY_REQUESTS, MAX_WAITING + " readers are waiting already; poll without wait");
        }
        try {
            if (streams) {
                stream(ready, query.ue(), reader, response);
            } else {
                answer(waits ? log.read(ready.lastId(), query.ue(), reader, query.timeout()) : ready, query, response);
            }
        } catch (IOException readerHasGone) {
            // It resumes from the last id that it got.
        } finally {
            if (waits) {
                places.release();
            }
        }
    }

    private static void answer(EventLog.Batch batch, Query query, HttpServletResponse response) throws IOException {
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        ByteArrayOutputStream json = buffer(batch);
        json.write("{\"events\":[".getBytes(UTF_8));
        for (int i = 0; i < batch.events().size(); i++) {
            if (i > 0) {
                json.write(',');
            }
            json.write(batch.events().get(i).json());
        }
        json.write((query.needsLastId() ? "],\"lastId\":" + batch.lastId() + "}" : "]}").getBytes(UTF_8));
        response.setContentLength(json.size());
        json.writeTo(response.getOutputStream());
    }

    private static ByteArrayOutputStream buffer(EventLog.Batch batch) {
        int octets = 64;
        for (EventRing.Entry event : batch.events()) {
            octets += event.json().length + 32;
        }
        return new ByteArrayOutputStream(octets);
    }

    private void stream(EventLog.Batch first, @Nullable UeId ue, @Nullable Reader reader, HttpServletResponse response)
            throws IOException, InterruptedException {
        response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
        OutputStream out = response.getOutputStream();
        EventLog.Batch batch = first;
        try {
            boolean last;
            do {
                frames(batch).writeTo(out);
                out.flush();
                // Asked first, as an empty batch is the end only if the log was closed before it was taken.
                last = log.isClosed();
                batch = log.read(batch.lastId(), ue, reader, HEARTBEAT);
            } while (!last || !batch.events().isEmpty());
        } catch (EventGapException gap) {
            out.write(("event: gap\ndata: " + Problem.of(gap).json() + "\n\n").getBytes(UTF_8));
        }
    }

    static ByteArrayOutputStream frames(EventLog.Batch batch) throws IOException {
        ByteArrayOutputStream frames = buffer(batch);
        for (EventRing.Entry event : batch.events()) {
            frames.write(("id: " + event.id() + "\ndata: ").getBytes(UTF_8));
            frames.write(event.json());
            frames.write('\n');
            frames.write('\n');
        }
        if (batch.events().isEmpty()) {
            frames.write(":\n\n".getBytes(UTF_8));
        }
        return frames;
    }
}
