package org.mmeengine.internal.admission;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.mmeengine.time.Loop;

/**
 * Tells a standing queue from a burst by how long commands wait, as CoDel does (RFC 8289), so that it needs no figure for
 * the machine. Overload begins when even the shortest wait has been above the target, and the queue has not shrunk, for six
 * rounds in a row. A burst's queue shrinks once it has come, and a pause of the process spans one round however long it is.
 */
public final class Overload {
    private static final long ROUND = Duration.ofMillis(50).toNanos();
    private static final int ROUNDS_TO_BEGIN = 6;

    /** A queue that stands for this many rounds is overload even if it shrinks, as it does too slowly. */
    private static final int MAX_ROUNDS = 30;

    /** Overload ends when nothing has waited too long for this time. */
    private static final long CALM = Duration.ofSeconds(1).toNanos();

    /** So many commands may always wait: a host with that many threads is slow, not overloaded. */
    private static final int SHORT_QUEUE = 64;

    /** A refusal is work for a server in front of the engine too, so its queue might stand though all were refused. */
    private static final int SPARED_ONE_IN = 8;

    private final Loop loop;
    private final long target;
    private final Runnable queueStands;

    private long roundBegan;
    private long shortestWait = Long.MAX_VALUE;
    private int taken;
    private int waitingBefore;
    private int standingRounds;
    private int growingRounds;
    private long latestWait;
    private long latestInQueue;
    private long latestCommand;

    private final AtomicInteger lateOutside = new AtomicInteger();
    private volatile boolean overloaded;
    private volatile long lastTooLong;

    /** How many commands the engine takes within the target. */
    private volatile int room;

    /** {@code queueStands} runs on the loop after each round in which a queue has stood, well before overload begins. */
    Overload(Loop loop, Duration target, Runnable queueStands) {
        this.queueStands = queueStands;
        this.loop = loop;
        this.target = target.toNanos();
        roundBegan = loop.nanoTime();
    }

    /**
     * The loop takes a command.
     *
     * @param inQueue how long it waited for the loop, and will for the store
     * @param outside how long it waited in front of the engine
     * @param waiting the commands that have no answer yet
     */
    public void taken(long now, long inQueue, long outside, int waiting) {
        latestCommand = now;
        latestInQueue = waiting > SHORT_QUEUE || outside > target ? inQueue : 0;
        latestWait = outside + latestInQueue;
        if (now - roundBegan >= ROUND) {
            endRound(now, waiting);
        }
        shortestWait = Math.min(shortestWait, latestWait);
        taken++;
        if (overloaded && latestWait > target) {
            lastTooLong = now;
        }
    }

    private void endRound(long now, int waiting) {
        boolean standing = taken > 0 && shortestWait > target && latestWait > target;
        standingRounds = standing ? standingRounds + 1 : 0;
        if (standingRounds > 1) {
            queueStands.run();
        }
        // With its queue outside, the length of ours only wavers.
        growingRounds = standing && waiting >= waitingBefore - Math.min(SHORT_QUEUE, taken / 4) ? growingRounds + 1 : 0;
        if (growingRounds >= ROUNDS_TO_BEGIN || standingRounds >= MAX_ROUNDS) {
            lastTooLong = now;
            overloaded = true;
        } else if (now - lastTooLong > CALM) {
            overloaded = false;
        }
        room = (int) Math.max(SHORT_QUEUE, taken * target / Math.min(now - roundBegan, 2 * ROUND));
        roundBegan = now;
        waitingBefore = waiting;
        shortestWait = Long.MAX_VALUE;
        taken = 0;
    }

    /**
     * Whether a new ordinary command is refused before it joins the queue. Any thread may ask.
     *
     * @param outside how long it waited in front of the engine
     * @param waiting the commands that have no answer yet
     */
    public boolean refuses(long now, long outside, int waiting) {
        if (!overloaded || now - lastTooLong > CALM || (waiting <= room && outside <= target)) {
            return false;
        }
        lastTooLong = now;
        return waiting > room || !spares();
    }

    private boolean spares() {
        return lateOutside.incrementAndGet() % SPARED_ONE_IN == 0;
    }

    /** Whether new ordinary work is refused now. The queue is kept near the target, so this takes only what is well past it. */
    boolean sheds() {
        return isPressed() && latestInQueue > 2 * target;
    }

    /** Only the loop knows that a command opens a session, so its wait in front of the engine is judged here. */
    boolean shedsSession() {
        return isPressed() && latestWait - latestInQueue > target && !spares();
    }

    private boolean isPressed() {
        return overloaded && loop.nanoTime() - latestCommand < ROUND;
    }
}
