package org.mmeengine.internal.engine;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mmeengine.api.FailureReason;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.time.Loop;

/**
 * Lets restored procedures go on. A restart gives an attempt its timer afresh, as the peer could not reach us meanwhile. It does
 * so three times at most, or a process that keeps crashing would never give the outcome.
 */
final class Renewals {
    private static final int MAX_RENEWALS = 3;
    private static final long KEY = RecordKind.RENEWALS.key(0);

    /** @param millis the time of day of the latest that counted */
    private record Renewed(String attempt, int restarts, long millis) {}

    private final Journal journal;
    private final long now;
    private final Map<String, Renewed> before = new HashMap<>();
    private final Map<String, Renewed> open = new LinkedHashMap<>();

    Renewals(Journal journal, Loop loop) {
        this.journal = journal;
        now = loop.now().toEpochMilli();
        journal.read(
                RecordKind.RENEWALS,
                in -> in.list(entry -> new Renewed(entry.text(), entry.integer(), entry.number()))
                        .forEach(renewed -> before.put(renewed.attempt, renewed)));
        journal.remove(KEY);
    }

    void resume(Procedure procedure) {
        Result restarted = Result.failed(FailureReason.ENGINE_RESTARTED);
        Attempt attempt = procedure.isAtRest() ? null : procedure.attempt();
        procedure.fire("engine-restarted", restarted);
        if (attempt == null || procedure.hasEnded()) {
            return;
        }
        Renewed renewed = open.computeIfAbsent(attempt.id, this::countRestart);
        journal.put(
                KEY,
                out -> out.list(
                        open.values(),
                        (each, to) ->
                                to.text(each.attempt).number(each.restarts).number(each.millis)));
        if (renewed.restarts > MAX_RENEWALS) {
            procedure.shortenTimeout(Duration.ofMillis(Math.max(0, now - renewed.millis)));
            procedure.fire("restarted-too-often", restarted);
        }
    }

    private Renewed countRestart(String attempt) {
        Renewed last = before.getOrDefault(attempt, new Renewed(attempt, 0, now));
        return new Renewed(attempt, last.restarts + 1, last.restarts < MAX_RENEWALS ? now : last.millis);
    }
}
