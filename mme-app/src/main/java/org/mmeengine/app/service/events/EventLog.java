package org.mmeengine.app.service.events;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.EventBuffer;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.service.settings.ApiProperties;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;

/**
 * The latest events, for any number of readers. No reader holds the lock while it writes, so a slow one cannot delay
 * the engine. One without a name falls behind, and is told so. For a live {@link Reader} the log stretches, and its
 * {@link #load} makes the engine refuse new procedures.
 */
public final class EventLog implements EventBuffer {
    /** The stored place that is no reader's, and says where the ids of this state began. */
    public static final String ORIGIN = "(origin)";

    static final int MAX_READERS = 64;

    private static final long MAX_OCTETS = 128L << 20;
    private static final int TYPICAL_EVENT_OCTETS = 256;
    private static final int EVENTS_PER_BATCH = 10_000;
    private static final int OCTETS_PER_BATCH = 2 << 20;
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);
    private static final Duration RESTORE_TIMEOUT = Duration.ofSeconds(30);

    /** Events in order. The id is that of the last event that was looked at, which a filter may have left out. */
    public record Batch(List<EventRing.Entry> events, long lastId) {}

    /** A named reader, with the id after which this request of its reads. */
    public record Visit(Reader reader, long after) {}

    private final int capacity;
    private final Map<String, Reader> readers = new TreeMap<>();
    private EventRing ring = new EventRing(0);
    private long origin;
    private long storedEnd;
    private long handedOut = -1;
    private boolean closed;

    /** The oldest event that a live reader needs, or one that will never come. */
    private long hold = Long.MAX_VALUE;

    // For the engine's thread, which takes no lock. While no reader holds events back, heldEvents is -1.
    private volatile long oldestId;
    private volatile long heldEvents = -1;
    private volatile long heldOctets;

    EventLog(ApiProperties api) {
        capacity = api.eventBuffer();
    }

    @Override
    public synchronized void open(long firstId, long nextId, Map<String, Long> places) {
        ring = new EventRing(firstId);
        storedEnd = nextId;
        origin = places.getOrDefault(ORIGIN, firstId);
        places.forEach((name, place) -> readers.put(name, new Reader(name, place, true)));
        readers.remove(ORIGIN);
        readers.values().forEach(reader -> reader.live = reader.confirmed + 1 >= firstId);
        readersChanged();
    }

    @Override
    public void add(Envelope envelope) {
        byte[] json = JsonWriter.WITH_KEYS.envelope(envelope);
        synchronized (this) {
            ring.add(envelope.event() instanceof UeEvent event ? event.ue() : null, json);
            trim();
            notifyAll();
        }
    }

    private void readersChanged() {
        hold = Long.MAX_VALUE;
        for (Reader reader : readers.values()) {
            hold = reader.live ? Math.min(hold, reader.released + 1) : hold;
        }
        trim();
    }

    private void trim() {
        while (ring.oldest() < hold
                && (ring.next() - ring.oldest() > capacity || ring.octetsFrom(ring.oldest()) > MAX_OCTETS)) {
            ring.dropOldest();
        }
        long needed = Math.min(Math.max(hold, ring.oldest()), ring.next());
        oldestId = ring.oldest();
        heldOctets = ring.octetsFrom(needed);
        heldEvents = hold == Long.MAX_VALUE ? -1 : ring.next() - needed;
    }

    @Override
    public double load(int moreEvents) {
        double events = heldEvents;
        return events < 0
                ? 0
                : Math.max(
                        (events + moreEvents) / capacity,
                        (heldOctets + (double) moreEvents * TYPICAL_EVENT_OCTETS) / MAX_OCTETS);
    }

    @Override
    public long oldestId() {
        return oldestId;
    }

    /** The first id since the engine last lost its state. */
    public synchronized long origin() {
        return origin;
    }

    /**
     * The events from a position on, of one UE or of all, for a reader without a name.
     *
     * @throws EventGapException if events that follow the position are gone
     */
    public synchronized Batch read(Position position, @Nullable UeId ue) throws InterruptedException {
        return collect(find(position), ue);
    }

    /** The id after which to read. Just after a start it waits for the stored events, as the id may be among them. */
    private long find(Position position) throws InterruptedException {
        await(() -> ring.next() >= storedEnd, RESTORE_TIMEOUT);
        if (!(position instanceof Position.After after)) {
            return (position == Position.Mark.LATEST ? ring.next() : ring.oldest()) - 1;
        }
        if (after.id() < origin - 1 || after.id() >= ring.next()) {
            throw gone("restarted", "this id is from before the service last started");
        }
        requireKept(after.id());
        return after.id();
    }

    private void requireKept(long after) {
        if (after + 1 < ring.oldest()) {
            throw gone("fell-behind", (ring.oldest() - after - 1) + " events after this id are no longer kept");
        }
    }

    private EventGapException gone(String reason, String detail) {
        return new EventGapException(reason, detail, ring.oldest());
    }

    /** Makes or finds a named reader, and confirms up to the position. If it throws, nothing has changed. */
    synchronized Visit visit(String name, Position position) throws InterruptedException {
        long latest = find(Position.Mark.LATEST);
        if (position instanceof Position.After after && after.id() > latest) {
            throw new InvalidFieldException(
                    "after", "confirms an event that has not happened; the latest is " + latest);
        }
        Reader reader = readers.get(name);
        long after = find(
                reader != null && position == Position.Mark.CONFIRMED
                        ? new Position.After(reader.confirmed)
                        : position);
        if (reader == null) {
            if (readers.size() >= MAX_READERS) {
                throw new ReaderLimitException(MAX_READERS);
            }
            reader = new Reader(name, after, false);
            readers.put(name, reader);
        }
        reader.confirmed = Math.max(reader.confirmed, after);
        reader.given = after;
        reader.heard();
        readersChanged();
        return new Visit(reader, after);
    }

    /** The reader's place, unless the store has it already or the reader is forgotten. */
    synchronized @Nullable Long unstoredPlace(Reader reader) {
        boolean stored = reader.stored && reader.released == reader.confirmed;
        return stored || !reader.equals(readers.get(reader.name)) ? null : reader.confirmed;
    }

    /** The reader's place is in the store, or there is no store. */
    synchronized void stored(Reader reader, long place) {
        reader.stored = true;
        reader.released = place;
        readersChanged();
    }

    synchronized boolean knows(String name) {
        return readers.containsKey(name);
    }

    synchronized void forget(String name) {
        readers.remove(name);
        readersChanged();
    }

    /** Counts the readers' silence, and gives those whose hold has just ended. */
    synchronized List<Reader.View> pass(Duration passed, Duration timeout) {
        List<Reader.View> silent = new ArrayList<>();
        for (Reader reader : readers.values()) {
            if (reader.timesOut(passed, timeout)) {
                silent.add(reader.view(ring.next()));
            }
        }
        readersChanged();
        return silent;
    }

    /** By name. */
    public synchronized List<Reader.View> readers() {
        return readers.values().stream().map(reader -> reader.view(ring.next())).toList();
    }

    /**
     * The events after an id, of one UE or of all. It waits so long for there to be one.
     *
     * @throws EventGapException if events that follow the id are gone
     */
    public synchronized Batch read(long after, @Nullable UeId ue, @Nullable Reader reader, Duration wait)
            throws InterruptedException {
        long end = System.nanoTime() + wait.toNanos();
        Batch batch = collect(after, ue);
        for (long left = wait.toNanos(); batch.events().isEmpty() && !closed && left > 0; ) {
            listen(reader, left);
            batch = collect(batch.lastId(), ue);
            left = end - System.nanoTime();
        }
        if (reader != null && !batch.events().isEmpty()) {
            reader.given = batch.events().get(batch.events().size() - 1).id();
        }
        return batch;
    }

    private void listen(@Nullable Reader reader, long nanos) throws InterruptedException {
        if (reader != null) {
            reader.waiting++;
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } finally {
            if (reader != null) {
                reader.waiting--;
            }
        }
    }

    private Batch collect(long after, @Nullable UeId ue) {
        requireKept(after);
        List<EventRing.Entry> events = new ArrayList<>();
        long last = after;
        for (int size = 0; last + 1 < ring.next() && events.size() < EVENTS_PER_BATCH && size < OCTETS_PER_BATCH; ) {
            EventRing.Entry event = ring.get(++last);
            if (ue == null || ue.equals(event.ue())) {
                events.add(event);
                size += event.json().length;
            }
        }
        if (closed && last > handedOut) {
            notifyAll();
        }
        handedOut = Math.max(handedOut, last);
        return new Batch(events, last);
    }

    public synchronized boolean isClosed() {
        return closed;
    }

    /** The engine has given its last event. A host that is between two polls gets a moment to fetch it. */
    @EventListener(ContextClosedEvent.class)
    synchronized void close() throws InterruptedException {
        closed = true;
        notifyAll();
        await(() -> handedOut < 0 || handedOut == ring.next() - 1, CLOSE_TIMEOUT);
    }

    private void await(BooleanSupplier condition, Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        for (long left = limit.toNanos(); left > 0 && !condition.getAsBoolean(); left = end - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }
}
