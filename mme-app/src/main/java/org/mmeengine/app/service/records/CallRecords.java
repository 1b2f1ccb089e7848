package org.mmeengine.app.service.records;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * The records of the latest attempts, in memory. Failures have a queue of their own, so nothing else pushes them out.
 * The open ones are as many as the engine admits. A search works on a copy of the list, and so does not hold up the
 * engine's thread.
 */
public final class CallRecords {
    /** As an outcome to search for: every kind of failure. */
    public static final String ANY_FAILURE = "failed";

    private static final Comparator<CallRecord> BY_START = Comparator.comparingLong(record -> record.number);

    /** What to search for. A part that is null fits every record. */
    public record Search(
            @Nullable UeId ue,
            @Nullable String outcome,
            @Nullable Set<Endpoint> peers,
            int limit) {
        private boolean finds(CallRecord record) {
            return (ue == null || ue.equals(record.ue))
                    && (outcome == null
                            || (outcome.equals(ANY_FAILURE)
                                    ? record.isFailure()
                                    : outcome.equals(record.outcomeEvent())))
                    && (peers == null || !Collections.disjoint(peers, record.peers()));
        }
    }

    private final Map<String, CallRecord> byId = new HashMap<>();
    private final Deque<CallRecord> failures = new ArrayDeque<>();
    private final Deque<CallRecord> others = new ArrayDeque<>();
    private final int maxPerQueue;

    /** Half of {@code maxRecords} are failures. */
    public CallRecords(int maxRecords) {
        maxPerQueue = (maxRecords + 1) / 2;
    }

    synchronized void open(CallRecord record) {
        byId.put(record.id, record);
    }

    synchronized void close(CallRecord record) {
        byId.put(record.id, record);
        Deque<CallRecord> queue = record.isFailure() ? failures : others;
        queue.addLast(record);
        if (queue.size() > maxPerQueue) {
            byId.remove(queue.removeFirst().id);
        }
    }

    private synchronized List<CallRecord> ended() {
        List<CallRecord> all = new ArrayList<>(others.size() + failures.size());
        all.addAll(failures);
        all.addAll(others);
        return all;
    }

    /** The record of an attempt, which may still be open. */
    public synchronized Optional<CallRecord> of(String attempt) {
        return Optional.ofNullable(byId.get(attempt));
    }

    /** Attempts that have ended, newest first. */
    public List<CallRecord> find(Search search) {
        List<CallRecord> all = ended();
        Queue<CallRecord> newest = new PriorityQueue<>(BY_START);
        for (int i = all.size() - 1; i >= 0; i--) {
            CallRecord record = all.get(i);
            if ((newest.size() < search.limit || record.number > newest.element().number) && search.finds(record)) {
                newest.add(record);
                if (newest.size() > search.limit) {
                    newest.remove();
                }
            }
        }
        return newest.stream().sorted(BY_START.reversed()).toList();
    }
}
