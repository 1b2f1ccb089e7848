package org.mmeengine.app.service.events;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/** Events with consecutive ids, as JSON. It grows and shrinks with what it holds. {@link EventLog} guards it. */
public final class EventRing {
    private static final int MIN_SLOTS = 1024;

    /** The offset is the sum of the lengths of all events before this one. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared, and a copy for each reader would be waste
    public record Entry(long id, @Nullable UeId ue, byte[] json, long offset) {}

    private @Nullable Entry[] slots = new Entry[MIN_SLOTS];
    private long oldest;
    private long next;
    private long octets;

    EventRing(long firstId) {
        oldest = firstId;
        next = firstId;
    }

    long oldest() {
        return oldest;
    }

    long next() {
        return next;
    }

    Entry get(long id) {
        return requireNonNull(slots[(int) id & (slots.length - 1)]);
    }

    /** The length of the events from this id on. */
    long octetsFrom(long id) {
        return id == next ? 0 : octets - get(id).offset();
    }

    void add(@Nullable UeId ue, byte[] json) {
        if (next - oldest == slots.length) {
            resize(2 * slots.length);
        }
        slots[(int) next & (slots.length - 1)] = new Entry(next, ue, json, octets);
        next++;
        octets += json.length;
    }

    void dropOldest() {
        slots[(int) oldest++ & (slots.length - 1)] = null;
        if (slots.length > MIN_SLOTS && next - oldest < slots.length / 4) {
            resize(slots.length / 2);
        }
    }

    private void resize(int length) {
        @Nullable Entry[] moved = new Entry[length];
        for (long id = oldest; id < next; id++) {
            moved[(int) id & (length - 1)] = get(id);
        }
        slots = moved;
    }
}
