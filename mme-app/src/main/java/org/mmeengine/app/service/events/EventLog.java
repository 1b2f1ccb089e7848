package org.mmeengine.app.service.events;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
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
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * The latest events, for any number of readers. No reader holds the lock while it writes, so a slow one cannot delay
 * the engine. One without a name falls behind, and is told so. For a live {@link Reader} the log stretches, and its
 * {@link #load} makes the engine refuse new procedures.
 */
public final class EventLog implements EventBuffer {
    /** The stored place that is no reader's, and says where the ids of this state began. */
    public static final String ORIGIN = "(origin)";

    /** With a reader's name after it, the stored place that is its {@link Reader#firstCounted}. */
    static final String COUNTED = "(counted)";

    static final int MAX_READERS = 64;

    private static final long MAX_OCTETS = 128L << 20;
    private static final int TYPICAL_EVENT_OCTETS = 256;
    private static final int OCTETS_PER_SLICE = 32 << 10;

    /** A lost state may have been so far ahead or, if it began afresh, have started at any time until now. */
    private static final long MAX_LOST_EVENTS = 1_000_000_000;

    /** Ids start at a time in microseconds, so no state has reached this one. */
    private static final long MAX_ID = 1L << 53;

    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);

    /** Events in order, the id of the last that was looked at, whether more follow, and whether the log has closed. */
    record Slice(List<EventRing.Entry> events, long lastId, boolean more, boolean closed) {}

    private final int capacity;
    private final Map<String, Reader> readers = new TreeMap<>();
    private final Set<MonoSink<Void>> waiters = new HashSet<>();
    private EventRing ring = new EventRing(0);
    private long origin;
    private long storedEnd;
    private long handedOut = -1;
    private boolean closed;

    /** Whether the state came from the store, and no reader has shown yet that it is the latest. */
    private boolean unconfirmed;

    /** Whether the state came from the store. */
    private boolean resumed;

    /** The oldest event that a live reader needs, or one that will never come. */
    private long hold = Long.MAX_VALUE;

    /** The oldest of those that counts against admission. */
    private long counted = Long.MAX_VALUE;

    // For the engine's thread, which takes no lock. While no reader holds events back, heldEvents is -1.
    private volatile long oldestId;
    private volatile long heldEvents = -1;
    private volatile long heldOctets;

    EventLog(ApiProperties api) {
        capacity = api.eventBuffer();
    }

    @Override
    public void open(long firstId, long nextId, Map<String, Long> places) {
        synchronized (this) {
            ring = new EventRing(firstId);
            storedEnd = nextId;
            handedOut = -1;
            origin = places.getOrDefault(ORIGIN, firstId);
            resumed = places.containsKey(ORIGIN);
            unconfirmed = resumed;
            readers.clear();
            places.forEach((name, place) -> {
                if (!name.equals(ORIGIN) && !name.startsWith(COUNTED)) {
                    Reader reader = new Reader(name, place, true);
                    reader.live = place + 1 >= firstId;
                    reader.firstCounted = places.getOrDefault(COUNTED + name, 0L);
                    readers.put(name, reader);
                }
            });
            readersChanged();
        }
        wakeWaiters();
    }

    @Override
    public void add(Envelope envelope) {
        byte[] json = JsonWriter.WITH_KEYS.envelope(envelope);
        synchronized (this) {
            ring.add(envelope.event() instanceof UeEvent event ? event.ue() : null, json);
            trim();
        }
        wakeWaiters();
    }

    private void wakeWaiters() {
        List<MonoSink<Void>> woken;
        synchronized (this) {
            woken = List.copyOf(waiters);
        }
        woken.forEach(MonoSink::success);
    }

    private void readersChanged() {
        hold = Long.MAX_VALUE;
        counted = Long.MAX_VALUE;
        for (Reader reader : readers.values()) {
            if (reader.live) {
                hold = Math.min(hold, reader.released + 1);
                counted = Math.min(counted, Math.max(reader.released + 1, reader.firstCounted));
            }
        }
        trim();
    }

    private void trim() {
        while (ring.oldest() < hold
                && (ring.next() - ring.oldest() > capacity || ring.octetsFrom(ring.oldest()) > MAX_OCTETS)) {
            ring.dropOldest();
        }
        long needed = Math.min(Math.max(counted, ring.oldest()), ring.next());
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

    /** Whether the event has come, or never will. */
    synchronized boolean has(long id) {
        return closed || id < ring.next();
    }

    /** The id of the last stored event. Just after a start the log has yet to get those. */
    synchronized long lastStoredId() {
        return storedEnd - 1;
    }

    /**
     * For a reader without a name.
     *
     * @throws EventGapException if events that follow the position are gone
     */
    public synchronized EventCursor cursor(Position position, @Nullable UeId ue) {
        return new EventCursor(this, find(position), ue, null);
    }

    /** The id after which to read. */
    private long find(Position position) {
        if (!(position instanceof Position.After after)) {
            return (position == Position.Mark.LATEST ? ring.next() : ring.oldest()) - 1;
        }
        requireKept(after.id());
        unconfirmed &= after.id() < storedEnd - 1;
        return after.id();
    }

    private void requireKept(long after) {
        if (after < origin - 1 || after >= ring.next()) {
            throw gone("restarted", "this id is from before the service last started");
        }
        if (after + 1 < ring.oldest()) {
            throw gone("fell-behind", (ring.oldest() - after - 1) + " events after this id are no longer kept");
        }
    }

    /**
     * Whether a reader's id shows that the state is older than the one that it last read from, as after a restore from a backup.
     * The id must be past the stored events and never given since the start. As a mistyped one could be that too, it counts only
     * before anybody has read on from the stored events, or in the first request of a live reader that the store knew. It is true
     * once.
     */
    synchronized boolean showsOldState(@Nullable String name, long id, Instant now) {
        Reader reader = name == null ? null : readers.get(name);
        boolean trusted = unconfirmed || (reader != null && reader.live && !reader.seen);
        boolean possible = id <= Math.max(storedEnd + MAX_LOST_EVENTS, ChronoUnit.MICROS.between(Instant.EPOCH, now));
        boolean old = resumed && trusted && possible && id >= storedEnd && id > handedOut;
        resumed &= !old;
        return old;
    }

    private EventGapException gone(String reason, String detail) {
        return new EventGapException(reason, detail, ring.oldest());
    }

    /** Makes or finds a named reader, and confirms up to the position. If it throws, nothing has changed. */
    synchronized EventCursor visit(String name, Position position, @Nullable UeId ue) {
        long latest = ring.next() - 1;
        Reader reader = readers.get(name);
        // One that is new here may come from a lost state whose ids were higher, and is told of its gap.
        if (position instanceof Position.After after
                && after.id() > latest
                && ((reader != null && reader.seen) || after.id() > MAX_ID)) {
            throw new InvalidFieldException(
                    "after", "confirms an event that has not happened; the latest is " + latest);
        }
        long after = find(
                reader != null && position == Position.Mark.CONFIRMED
                        ? new Position.After(reader.confirmed)
                        : position);
        if (reader == null) {
            if (readers.size() >= MAX_READERS) {
                throw new ReaderLimitException(MAX_READERS);
            }
            reader = new Reader(name, after, false);
            reader.firstCounted = Math.min(ring.next(), after + 1 + capacity);
            readers.put(name, reader);
        }
        reader.confirmed = Math.max(reader.confirmed, after);
        reader.given = after;
        reader.heard();
        readersChanged();
        return new EventCursor(this, after, ue, reader);
    }

    /** The reader's place, unless the store has it already or the reader is forgotten. */
    synchronized @Nullable Long unstoredPlace(Reader reader) {
        boolean stored = reader.stored && reader.released == reader.confirmed;
        return stored || reader.leaving || !reader.equals(readers.get(reader.name)) ? null : reader.confirmed;
    }

    /** The reader's place is in the store, or there is no store. */
    synchronized void stored(Reader reader, long place) {
        reader.stored = true;
        reader.released = Math.max(reader.released, place);
        readersChanged();
    }

    synchronized @Nullable Reader reader(String name) {
        return readers.get(name);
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

    /** Completes, on any thread, once an event follows the id or the log has closed. */
    Mono<Void> awaitEventAfter(long id, @Nullable Reader reader) {
        return Mono.create(waiter -> {
            if (startWaiting(waiter, id, reader)) {
                waiter.onDispose(() -> stopWaiting(waiter, reader));
            } else {
                waiter.success();
            }
        });
    }

    private synchronized boolean startWaiting(MonoSink<Void> waiter, long id, @Nullable Reader reader) {
        if (closed || id + 1 < ring.next()) {
            return false;
        }
        if (reader != null) {
            reader.waiting++;
        }
        return waiters.add(waiter);
    }

    private synchronized void stopWaiting(MonoSink<Void> waiter, @Nullable Reader reader) {
        if (waiters.remove(waiter) && reader != null) {
            reader.waiting--;
        }
    }

    /** The next few events after an id, of one UE or of all. */
    synchronized Slice read(long after, @Nullable UeId ue, @Nullable Reader reader, int maxEvents) {
        requireKept(after);
        List<EventRing.Entry> events = new ArrayList<>();
        long last = after;
        for (int size = 0; last + 1 < ring.next() && events.size() < maxEvents && size < OCTETS_PER_SLICE; ) {
            EventRing.Entry event = ring.get(++last);
            if (ue == null || ue.equals(event.ue())) {
                events.add(event);
                size += event.json().length;
            }
        }
        if (reader != null && !events.isEmpty()) {
            reader.given = events.get(events.size() - 1).id();
        }
        handedOut = Math.max(handedOut, last);
        unconfirmed &= handedOut < storedEnd;
        if (closed) {
            notifyAll();
        }
        return new Slice(events, last, last + 1 < ring.next(), closed);
    }

    /** The engine has given its last event. A host that is between two polls gets a moment to fetch it. */
    @EventListener(ContextClosedEvent.class)
    void close() throws InterruptedException {
        synchronized (this) {
            closed = true;
        }
        wakeWaiters();
        long end = System.nanoTime() + CLOSE_TIMEOUT.toNanos();
        synchronized (this) {
            while (handedOut >= 0 && handedOut < ring.next() - 1 && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        }
    }
}
