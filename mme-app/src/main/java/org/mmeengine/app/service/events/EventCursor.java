package org.mmeengine.app.service.events;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** One request's place in the {@link EventLog}. It is for that request's thread. */
public final class EventCursor {
    private final EventLog log;
    private final @Nullable UeId ue;
    final @Nullable Reader reader;
    private long lastId;
    private boolean more;
    private boolean closed;
    private IntSupplier share = () -> 1;
    private int slicesInTurn;

    EventCursor(EventLog log, long after, @Nullable UeId ue, @Nullable Reader reader) {
        this.log = log;
        this.ue = ue;
        this.reader = reader;
        lastId = after;
    }

    /**
     * The next slice of events, which may be empty.
     *
     * @throws EventGapException if events that follow this place are gone
     */
    public List<EventRing.Entry> take(int maxEvents) {
        EventLog.Slice slice = log.read(lastId, ue, reader, maxEvents);
        lastId = slice.lastId();
        more = slice.more();
        closed = slice.closed();
        return slice.events();
    }

    /** The next slice once it has events. It is empty after the timeout, or when the log has closed. */
    public Mono<List<EventRing.Entry>> await(Duration timeout, Scheduler thread) {
        return Mono.defer(() -> log.awaitEventAfter(lastId, reader))
                .then(nextTurn(thread))
                .then(Mono.fromSupplier(() -> take(Integer.MAX_VALUE)))
                .repeat()
                .filter(events -> !events.isEmpty() || closed)
                .next()
                .timeout(timeout, Mono.just(List.of()), thread);
    }

    /**
     * Completes on the thread when the next slice may go: at once for the rest of its share, and then after the thread has read its
     * sockets again. With one slice a turn, a busy thread would take commands faster than it gives out their events.
     */
    public Mono<Long> nextTurn(Scheduler thread) {
        return Mono.defer(() -> {
            if (more && ++slicesInTurn < share.getAsInt()) {
                return Mono.just(0L);
            }
            slicesInTurn = 0;
            return Mono.delay(Duration.ofNanos(1), thread);
        });
    }

    /** Sets how many slices it may send in one turn of its thread. */
    public EventCursor sharing(IntSupplier slices) {
        share = slices;
        return this;
    }

    /** The id of the last event that was looked at, which a filter may have left out. */
    public long lastId() {
        return lastId;
    }

    /** Whether events followed the last slice when it was taken. */
    public boolean hasMore() {
        return more;
    }

    /** Whether the engine's last event has been taken. */
    public boolean isAtEnd() {
        return closed && !more;
    }

    /** The places in which a named reader's requests may wait. */
    public @Nullable Semaphore room() {
        return reader == null ? null : reader.room;
    }
}
