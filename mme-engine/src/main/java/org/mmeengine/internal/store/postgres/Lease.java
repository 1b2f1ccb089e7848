package org.mmeengine.internal.store.postgres;

import java.time.Duration;
import java.time.Instant;
import java.util.function.LongSupplier;

/**
 * The owner's promise to its standby: until a time on the database's clock, it lets out nothing that is not stored. A
 * heartbeat counts that time from the answer to the one before it, so it promises no more for landing late. Any thread
 * may call.
 */
final class Lease {
    /** {@link #tick} is called so often. */
    static final Duration TICK = Duration.ofMillis(50);

    /** A longer gap between ticks is a pause of the process. */
    private static final long PAUSE = TICK.multipliedBy(5).toNanos();

    /** What a heartbeat tells the database. */
    record Claim(boolean behind, Instant wholeUntil) {}

    private final LongSupplier nanoTime;
    private final Duration term;
    private Instant databaseTime = Instant.EPOCH;
    private long answeredAt;
    private long lastTick;
    private long awakeSince;
    private boolean failedWhileAwake;
    private boolean behind;
    private boolean databaseKnowsIt;
    private boolean usedSinceWrite;

    Lease(LongSupplier nanoTime, Duration term) {
        this.nanoTime = nanoTime;
        this.term = term;
        lastTick = nanoTime.getAsLong();
        awakeSince = lastTick;
    }

    synchronized long tick() {
        long now = nanoTime.getAsLong();
        if (now - lastTick > PAUSE) {
            awakeSince = now;
            failedWhileAwake = false;
            databaseKnowsIt = false;
        }
        lastTick = now;
        return now;
    }

    synchronized Claim claim() {
        return new Claim(behind, databaseTime.plus(term));
    }

    /** A heartbeat that began at this {@link #tick} has stored whether the store is behind, at this time of the database. */
    synchronized void answered(long began, boolean storedBehind, Instant time) {
        databaseTime = time;
        answeredAt = tick();
        failedWhileAwake = false;
        databaseKnowsIt = behind && storedBehind && began - awakeSince >= 0;
    }

    /** A heartbeat has failed that began at this {@link #tick}. */
    synchronized void failed(long began) {
        tick();
        failedWhileAwake |= began - awakeSince >= 0;
    }

    synchronized void markBehind() {
        behind = true;
    }

    synchronized void writeBegins() {
        usedSinceWrite = false;
    }

    /** False if output has left that the latest write did not cover. */
    synchronized boolean markWhole() {
        if (!usedSinceWrite) {
            behind = false;
            databaseKnowsIt = false;
        }
        return !usedSinceWrite;
    }

    /**
     * Whether no successor can take the store for whole from now on. After a pause the owner must first ask the database,
     * as a successor may have come meanwhile.
     */
    synchronized boolean mayFallBehind() {
        boolean over = tick() - answeredAt >= term.toNanos();
        boolean may = over ? failedWhileAwake : databaseKnowsIt;
        behind |= may;
        usedSinceWrite |= may;
        return may;
    }
}
