package org.mmeengine.api;

import java.time.Duration;
import org.mmeengine.internal.check.Check;

/**
 * The bounds on what the engine takes on: {@code mme.limits.*}. Past one, new procedures are refused while those in
 * progress go on.
 *
 * @param rate new procedures a second, and as many new S101 sessions beside them; no limit to speak of
 * @param procedures procedures in progress, not counting UEs that are only pre-registered; 100,000
 * @param reservedPercent the room that emergency and priority calls have on top of these two; 10
 * @param sessions S101 sessions; 2,000,000
 * @param commandQueue commands that wait for the engine; 10,000
 * @param eventBacklog events that wait for the listeners; 100,000
 * @param duplicateCache replies that each socket keeps for repeated requests; 3,000,000
 * @param duplicateWindow how long a reply is kept, which should outlast the peers' retries; 25 s
 * @param idempotencyKeys idempotency keys that are kept; past it the oldest is forgotten; 200,000
 * @param idempotencyWindow how long an idempotency key is kept; 5 min
 * @param queueDelay how long commands may wait for the engine, time after time, before new ones are refused; 25 ms
 */
@WithBuilder
public record Limits(
        int rate,
        int procedures,
        int reservedPercent,
        int sessions,
        int commandQueue,
        int eventBacklog,
        int duplicateCache,
        Duration duplicateWindow,
        int idempotencyKeys,
        Duration idempotencyWindow,
        Duration queueDelay) {
    private static final Duration QUEUE_DELAY = Duration.ofMillis(25);
    private static final int KEYS = 200_000;
    private static final Duration KEY_WINDOW = Duration.ofMinutes(5);

    public Limits {
        Check.range(rate, 1, 100_000_000, "rate");
        Check.range(procedures, 1, 100_000_000, "procedures");
        Check.range(sessions, 1, 100_000_000, "sessions");
        Check.range(commandQueue, 1, 100_000_000, "commandQueue");
        Check.range(eventBacklog, 1, 100_000_000, "eventBacklog");
        Check.range(duplicateCache, 1, 100_000_000, "duplicateCache");
        Check.range(reservedPercent, 0, 100, "reservedPercent");
        Check.timer(duplicateWindow, "duplicateWindow");
        Check.range(idempotencyKeys, 1, 100_000_000, "idempotencyKeys");
        Check.timer(idempotencyWindow, "idempotencyWindow");
        Check.timer(queueDelay, "queueDelay");
    }

    /** With the defaults for idempotency keys and the queue delay. */
    public Limits(
            int rate,
            int procedures,
            int reservedPercent,
            int sessions,
            int commandQueue,
            int eventBacklog,
            int duplicateCache,
            Duration duplicateWindow) {
        this(
                rate,
                procedures,
                reservedPercent,
                sessions,
                commandQueue,
                eventBacklog,
                duplicateCache,
                duplicateWindow,
                KEYS,
                KEY_WINDOW,
                QUEUE_DELAY);
    }

    /** A builder that holds the defaults. */
    public static LimitsBuilder builder() {
        return LimitsBuilder.builder()
                .rate(100_000_000)
                .procedures(100_000)
                .reservedPercent(10)
                .sessions(2_000_000)
                .commandQueue(10_000)
                .eventBacklog(100_000)
                .duplicateCache(3_000_000)
                .duplicateWindow(Duration.ofSeconds(25))
                .idempotencyKeys(KEYS)
                .idempotencyWindow(KEY_WINDOW)
                .queueDelay(QUEUE_DELAY);
    }
}
