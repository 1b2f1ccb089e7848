package org.mmeengine.app.service;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Event;
import org.mmeengine.app.json.JsonWriter;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;

/**
 * The latest events, as JSON, for any number of readers. A reader holds only its place, and never holds the lock while
 * it writes, so a slow one cannot delay the engine: it falls behind, and is told so.
 */
final class EventLog {
    private static final long MOST_CHARACTERS = 128L << 20;
    private static final int EVENTS_PER_BATCH = 10_000;
    private static final int CHARACTERS_PER_BATCH = 2 << 20;
    private static final Duration LAST_CALL = Duration.ofSeconds(1);

    /** Events in order. The id is that of the first. */
    record Batch(long firstId, List<String> events) {
        long lastId() {
            return firstId + events.size() - 1;
        }
    }

    /**
     * Ids start at the time in microseconds. That puts them above all ids of an earlier run, and keeps them below 2^53,
     * which JavaScript needs.
     */
    private final long first = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());

    private final @Nullable String[] ring;
    private long oldest = first;
    private long next = first;
    private long characters;
    private long handedOut = -1;
    private boolean closed;

    EventLog(ApiProperties api) {
        ring = new String[api.eventBuffer()];
    }

    @EventListener
    void add(Event event) {
        String fields = JsonWriter.WITH_KEYS.event(event).toString().substring(1);
        synchronized (this) {
            String json = "{\"id\":" + next + "," + fields;
            while (next - oldest == ring.length || characters + json.length() > MOST_CHARACTERS) {
                characters -= get(oldest).length();
                ring[slot(oldest++)] = null;
            }
            ring[slot(next++)] = json;
            characters += json.length();
            notifyAll();
        }
    }

    private int slot(long id) {
        return (int) (id % ring.length);
    }

    private String get(long id) {
        return requireNonNull(ring[slot(id)]);
    }

    /**
     * The events after an id, or with 0 from the oldest that is kept. It waits so long for there to be one.
     *
     * @throws Problem if events that follow the id are gone
     */
    synchronized Batch after(long id, Duration wait) throws InterruptedException {
        if (id != 0 && (id < first - 1 || id >= next)) {
            throw gone("restarted", "this id is from before the service last started");
        }
        long from = id == 0 ? oldest : id + 1;
        handedOut = Math.max(handedOut, from - 1);
        await(() -> next > from || closed, wait);
        if (from < oldest) {
            throw gone("fell-behind", (oldest - from) + " events after this id are no longer kept");
        }
        List<String> events = new ArrayList<>();
        for (int size = 0;
                from + events.size() < next && events.size() < EVENTS_PER_BATCH && size < CHARACTERS_PER_BATCH; ) {
            String event = get(from + events.size());
            events.add(event);
            size += event.length();
        }
        Batch batch = new Batch(from, events);
        handedOut = Math.max(handedOut, batch.lastId());
        if (closed) {
            notifyAll();
        }
        return batch;
    }

    private Problem gone(String reason, String detail) {
        return new Problem(HttpStatus.GONE, detail + "; read on with after=0")
                .with("reason", reason)
                .with("oldestId", oldest);
    }

    synchronized boolean isClosed() {
        return closed;
    }

    /** The engine has given its last event. A host that is between two polls gets a moment to fetch it. */
    @EventListener(ContextClosedEvent.class)
    synchronized void close() throws InterruptedException {
        closed = true;
        notifyAll();
        await(() -> handedOut < 0 || handedOut == next - 1, LAST_CALL);
    }

    private void await(BooleanSupplier condition, Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        for (long left = limit.toNanos(); left > 0 && !condition.getAsBoolean(); left = end - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }
}
