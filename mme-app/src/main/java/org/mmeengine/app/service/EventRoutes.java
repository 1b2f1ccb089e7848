package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Events by poll, long poll and stream. A reader that waits holds a request thread, so their number is bounded. */
@RestController
final class EventRoutes {
    /** Well below server.tomcat.threads.max, so that commands always find a thread. */
    private static final int MOST_WAITING = 256;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    /** Only a write shows that a reader has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);

    private final Semaphore places = new Semaphore(MOST_WAITING);
    private final EventLog log;

    EventRoutes(EventLog log) {
        this.log = log;
    }

    @GetMapping("/api/v1/events")
    void events(
            @RequestParam(defaultValue = "0") String after,
            @RequestParam(defaultValue = "0") String wait,
            @RequestHeader(name = "Accept", defaultValue = "") String accept,
            @RequestHeader(name = "Last-Event-ID", defaultValue = "") String lastEventId,
            @RequestParam Map<String, String> query,
            HttpServletResponse response)
            throws InterruptedException {
        // A misspelt "after" would give every event again.
        query.keySet()
                .forEach(name -> Check.that(
                        name.matches("after|wait|_.*"),
                        Vocabulary.shortened(name),
                        "is not a parameter; there are after and wait"));
        long id = lastEventId.isEmpty() ? id(after, "after") : id(lastEventId, "Last-Event-ID");
        Duration patience = Parameters.parse("wait", wait, Durations::parse);
        Check.that(patience.compareTo(LONGEST_WAIT) <= 0, "wait", "must be at most " + Durations.format(LONGEST_WAIT));
        boolean streams = accept.toLowerCase(Locale.ROOT).contains(MediaType.TEXT_EVENT_STREAM_VALUE);
        EventLog.Batch ready = log.after(id, Duration.ZERO);
        boolean waits = streams || (ready.events().isEmpty() && !patience.isZero());
        if (waits && !places.tryAcquire()) {
            throw new Problem(
                    HttpStatus.TOO_MANY_REQUESTS, MOST_WAITING + " readers are waiting already; poll without wait");
        }
        try {
            if (streams) {
                stream(ready, response);
            } else {
                answer(waits ? log.after(id, patience) : ready, response);
            }
        } catch (IOException readerHasGone) {
            // It resumes from the last id that it got.
        } finally {
            if (waits) {
                places.release();
            }
        }
    }

    private static long id(String text, String name) {
        Check.that(text.matches("[0-9]{1,18}"), name, "must be the id of an event, or 0");
        return Long.parseLong(text);
    }

    private static void answer(EventLog.Batch batch, HttpServletResponse response) throws IOException {
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.getOutputStream().write(("{\"events\":[" + String.join(",", batch.events()) + "]}").getBytes(UTF_8));
    }

    private void stream(EventLog.Batch first, HttpServletResponse response) throws IOException, InterruptedException {
        response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
        OutputStream out = response.getOutputStream();
        EventLog.Batch batch = first;
        try {
            boolean last;
            do {
                out.write(frames(batch).getBytes(UTF_8));
                out.flush();
                // Asked first, as an empty batch is the end only if the log was closed before it was taken.
                last = log.isClosed();
                batch = log.after(batch.lastId(), HEARTBEAT);
            } while (!last || !batch.events().isEmpty());
        } catch (Problem fellBehind) {
            out.write(("event: gap\ndata: " + fellBehind.json() + "\n\n").getBytes(UTF_8));
        }
    }

    private static String frames(EventLog.Batch batch) {
        StringBuilder frames = new StringBuilder();
        long id = batch.firstId();
        for (String event : batch.events()) {
            frames.append("id: ").append(id++).append("\ndata: ").append(event).append("\n\n");
        }
        return frames.isEmpty() ? ":\n\n" : frames.toString();
    }
}
