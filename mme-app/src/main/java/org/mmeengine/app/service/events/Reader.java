package org.mmeengine.app.service.events;

import java.time.Duration;
import java.util.concurrent.Semaphore;

/** A reader that has a name, and so a place in the events. {@link EventLog} guards it. */
public final class Reader {
    /** A host needs one, and more while the server has not noticed that earlier connections are dead. */
    private static final int OWN_PLACES = 4;

    final String name;

    /** For its streams and long polls. */
    final Semaphore room = new Semaphore(OWN_PLACES);

    /** Events before this one are kept for it, but do not count against admission: it has only just asked for them. */
    long firstCounted;

    /** Whether it has made a request since the service started. */
    boolean seen;

    /** While the store deletes its place, no later one is stored. */
    boolean leaving;

    /** The last event that it has confirmed. */
    long confirmed;

    /** The last event that may be dropped for its sake: one that it has confirmed, in a way that outlives a crash. */
    long released;

    /** Whether the store has its place at all. */
    boolean stored;

    /** The last event that it was sent. */
    long given;

    /** How many of its requests wait for events. */
    int waiting;

    /** Whether it holds events back. */
    boolean live = true;

    private Duration silence = Duration.ZERO;

    /** The lag is the number of events after its last confirmation. */
    public record View(String name, long after, long lag, boolean live) {}

    Reader(String name, long place, boolean stored) {
        this.name = name;
        this.stored = stored;
        confirmed = place;
        released = place;
    }

    void heard() {
        seen = true;
        live = true;
        silence = Duration.ZERO;
    }

    /**
     * Counts time, and says whether that has just ended its hold. An open stream shows no life, as a stalled host's
     * socket goes on taking events; but a reader that waits, and has confirmed all that it was sent, owes no word.
     */
    boolean timesOut(Duration passed, Duration timeout) {
        silence = waiting > 0 && given <= confirmed ? Duration.ZERO : silence.plus(passed);
        boolean ends = live && silence.compareTo(timeout) > 0;
        live &= !ends;
        return ends;
    }

    View view(long nextId) {
        return new View(name, confirmed, Math.max(0, nextId - 1 - confirmed), live);
    }
}
