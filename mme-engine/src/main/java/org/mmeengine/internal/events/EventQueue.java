package org.mmeengine.internal.events;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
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

    /** More ids than a lost run can have used, for when the clock is behind. */
    private static final long LEAP = 1L << 36;

    /** An engine that has had no listener for so many batches of events will never have one. */
    private static final int MAX_UNDELIVERED = 1000;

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
    private volatile boolean awaitsListener;

    /** For the sideline alone. */
    private final Queue<Runnable> undelivered = new ArrayDeque<>();

    /** The events that wait for the store and may be withdrawn, by id, each with whether it is still due. */
    private final Map<Long, BooleanSupplier> withdrawable = new LinkedHashMap<>();

    /** How many events there have been, and how many of them the listeners have had. */
    private long emitted;

    private volatile long delivered;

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

        nextId = idByTheClock();
        told = nextId - 1;
        stored = new StoredEvents(loop, journal, () -> nextId, () -> told, this::oldestNeeded);
        journal.beforeLateOutput(this::withdrawOverdue);
    }

    /** Above all ids of an earlier run, and below 2^53, which JavaScript needs. */
    private long idByTheClock() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, loop.now());
    }

    private long oldestNeeded() {
        return buffer == null ? told + 1 : Math.min(told + 1, buffer.oldestId());
    }

    /** Reads the store, and returns what then gives the buffer its events and the listeners those they had not had. */
    public Runnable restore(boolean resumed) {
        // A standby may have waited for months.
        nextId = idByTheClock();
        told = nextId - 1;
        StoredEvents.Contents contents = stored.restore();
        nextId = contents.nextId();
        long firstId = contents.firstId();
        // The mark may lag, but no event was deleted before it had been told.
        told = Math.max(contents.told(), firstId - 1);
        emitted = nextId - 1 - told;
        return () -> {
            if (buffer != null) {
                buffer.open(firstId, contents.nextId(), contents.places());
            }
            awaitsListener = resumed && buffer == null;
            toListeners(() -> stored.replay(contents, this::deliver));
        };
    }

    /** Lets the ids leap ahead, and opens the buffer anew once it has had the events so far. */
    public void startAfresh(CompletableFuture<@Nullable Void> reopened) {
        long firstId = Math.max(idByTheClock(), nextId + LEAP);
        nextId = firstId;
        stored.forgetPlaces();

        journal.whenStored(() -> {
            flush();
            toListeners(() -> {
                told = firstId - 1;
                if (buffer != null) {
                    buffer.open(firstId, firstId, Map.of());
                }
                reopened.complete(null);
            });
        });
    }

    /** As {@link #emit}, for an event that asks the host to act, and so must not come when that is too late. */
    public void emitWhile(UeEvent event, ObservedAttempt attempt, BooleanSupplier stillDue) {
        withdrawable.put(nextId, stillDue);
        emit(event, attempt);
    }

    private void withdrawOverdue() {
        new LinkedHashMap<>(withdrawable).forEach((id, stillDue) -> {
            if (!stillDue.getAsBoolean()) {
                stored.withdraw(id);
            }
        });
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
        emitted++;
        stored.add(envelope);
        journal.whenStored(() -> release(envelope));
    }

    private void release(Envelope envelope) {
        batch.add(withdrawable.remove(envelope.id()) == null ? envelope : stored.unlessWithdrawn(envelope));
        if (batch.size() == 1) {
            loop.execute(this::flush);
        }
    }

    public void flush() {
        if (!batch.isEmpty()) {
            List<Envelope> events = batch;
            batch = new ArrayList<>();
            toListeners(() -> deliver(events));
        }
    }

    /** What a restart brings is kept for the first listener, which a host may add only once it has the engine. */
    private void toListeners(Runnable delivery) {
        loop.sideline().execute(() -> {
            undelivered.add(delivery);
            if (!awaitsListener || !listeners.isEmpty() || undelivered.size() > MAX_UNDELIVERED) {
                awaitsListener = false;
                while (!undelivered.isEmpty()) {
                    undelivered.remove().run();
                }
            }
        });
    }

    /** Any thread may call it. */
    public void listenerAdded() {
        if (awaitsListener) {
            toListeners(() -> {});
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // only the sideline writes
    private void deliver(List<Envelope> events) {
        long fresh = 0;
        for (Envelope envelope : events) {
            if (buffer != null) {
                give(envelope, buffer::add);
            }
            if (envelope.id() > told) {
                fresh++;
                listeners.forEach(listener -> give(envelope, listener));
            }
        }
        told = Math.max(told, events.get(events.size() - 1).id());
        delivered += fresh;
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
        return (int) (emitted - delivered);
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
