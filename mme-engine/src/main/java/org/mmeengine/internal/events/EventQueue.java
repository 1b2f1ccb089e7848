package org.mmeengine.internal.events;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.api.EventBuffer;
import org.mmeengine.api.PeerEvent;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.time.Loop;

/** Takes events on the loop and, once they are stored, gives them to the listeners on the sideline, in order. */
public final class EventQueue {
    /** What an SRVCC usually brings. A buffer stretches for more. */
    private static final int EVENTS_PER_PROCEDURE = 3;

    private final Loop loop;
    private final List<Consumer<? super Envelope>> listeners;
    private final @Nullable EventBuffer buffer;
    private final int limit;
    private final Journal journal;
    private final Observers observers;
    private final StoredEvents stored;
    private final SparseLog log;
    private List<Envelope> batch = new ArrayList<>();
    private long nextId;

    /** The id of the last event that the listeners have had. */
    private volatile long told;

    /** The list of listeners may change from any thread. */
    public EventQueue(
            Loop loop,
            List<Consumer<? super Envelope>> listeners,
            @Nullable EventBuffer buffer,
            int limit,
            Journal journal,
            Observers observers) {
        this.observers = observers;
        this.loop = loop;
        this.listeners = listeners;
        this.buffer = buffer;
        this.limit = limit;
        this.journal = journal;
        log = new SparseLog(EventQueue.class, loop::nanoTime);
        // Above all ids of an earlier run, and below 2^53, which JavaScript needs.
        nextId = ChronoUnit.MICROS.between(Instant.EPOCH, loop.now());
        told = nextId - 1;
        stored = new StoredEvents(loop, journal, () -> nextId, () -> told, this::oldestNeeded);
    }

    private long oldestNeeded() {
        return buffer == null ? told + 1 : Math.min(told + 1, buffer.oldestId());
    }

    /** Reads the store, and returns what then gives the buffer its events and the listeners those they had not had. */
    public Runnable restore() {
        StoredEvents.Contents contents = stored.restore();
        nextId = contents.nextId();
        List<Envelope> events = contents.events();
        long firstId = events.isEmpty() ? nextId : events.get(0).id();
        // The mark may lag, but no event was deleted before it had been told.
        told = Math.max(contents.told(), firstId - 1);
        return () -> {
            if (buffer != null) {
                buffer.open(firstId, contents.nextId(), contents.places());
            }
            if (!events.isEmpty()) {
                loop.sideline().execute(() -> deliver(events));
            }
        };
    }

    /** Never refuses: admission keeps the backlog bounded. */
    public void emit(UeEvent event, @Nullable ObservedAttempt attempt) {
        observers.told(attempt, event);
        add(event, attempt == null ? null : attempt.id);
    }

    /** A peer can flap without admission, so its events stop far past the limits. The view of peers stays true. */
    public void emit(PeerEvent event) {
        if (backlog() < 2L * limit && load(0) < 3) {
            add(event, null);
        }
    }

    private void add(Event event, @Nullable String attempt) {
        if (journal.isSealed()) {
            return;
        }
        Envelope envelope = new Envelope(nextId++, loop.now(), attempt, event);
        if (journal.isOn()) {
            stored.add(envelope);
            journal.whenStored(() -> release(envelope));
        } else {
            release(envelope);
        }
    }

    private void release(Envelope envelope) {
        batch.add(envelope);
        if (batch.size() == 1) {
            loop.execute(this::flush);
        }
    }

    public void flush() {
        if (!batch.isEmpty()) {
            List<Envelope> events = batch;
            batch = new ArrayList<>();
            loop.sideline().execute(() -> deliver(events));
        }
    }

    private void deliver(List<Envelope> events) {
        for (Envelope envelope : events) {
            if (buffer != null) {
                give(envelope, buffer::add);
            }
            if (envelope.id() > told) {
                listeners.forEach(listener -> give(envelope, listener));
            }
        }
        told = Math.max(told, events.get(events.size() - 1).id());
        stored.toldMore();
    }

    private void give(Envelope envelope, Consumer<? super Envelope> listener) {
        try {
            listener.accept(envelope);
        } catch (Throwable fault) {
            log.error("A listener threw on " + envelope.event().type(), fault);
        }
    }

    public StoredEvents stored() {
        return stored;
    }

    public int backlog() {
        return (int) (nextId - 1 - told);
    }

    private double load(int procedures) {
        return buffer == null ? 0 : buffer.load(backlog() + EVENTS_PER_PROCEDURE * procedures);
    }

    /** Whether the buffer's readers leave room for one more procedure beside those in progress. */
    public boolean bufferHasRoom(int procedures, boolean urgent) {
        return load(procedures) < (urgent ? 2 : 0.9);
    }

    public boolean isHalfFull() {
        return 2L * backlog() >= limit || load(0) >= 0.5;
    }

    public boolean isFull() {
        return backlog() >= limit;
    }
}
