package org.mmeengine.app.service.records;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;

/**
 * The records of the latest attempts, in memory. Failures have a queue of their own, so nothing else pushes them out.
 * A search works on a copy of the list, and so does not hold up the engine's thread.
 */
final class MemoryRecords implements RecordStore {
    private static final Comparator<CallRecord> BY_START = Comparator.comparing(record -> record.place);

    private final Map<String, CallRecord> byId = new HashMap<>();
    private final Deque<CallRecord> failures = new ArrayDeque<>();
    private final Deque<CallRecord> others = new ArrayDeque<>();
    private final int maxPerQueue;

    /** Half of {@code maxRecords} are failures. */
    MemoryRecords(int maxRecords) {
        maxPerQueue = (maxRecords + 1) / 2;
    }

    @Override
    public synchronized void add(CallRecord record) {
        byId.put(record.id, record);
        Deque<CallRecord> queue = record.isFailure() ? failures : others;
        queue.addLast(record);
        if (queue.size() > maxPerQueue) {
            byId.remove(queue.removeFirst().id);
        }
    }

    @Override
    public void changed(CallRecord record) {
        // It is the very object that the queue holds.
    }

    @Override
    public Optional<CallEntry.View> view(String attempt, MmeEngine engine) {
        return record(attempt).map(record -> record.view(engine));
    }

    private synchronized Optional<CallRecord> record(String attempt) {
        return Optional.ofNullable(byId.get(attempt));
    }

    private synchronized List<CallRecord> all() {
        List<CallRecord> all = new ArrayList<>(others.size() + failures.size());
        all.addAll(failures);
        all.addAll(others);
        return all;
    }

    @Override
    public List<CallEntry> find(RecordSearch search, RecordSearch.@Nullable Place after, int limit) {
        List<CallRecord> all = all();
        Queue<CallRecord> newest = new PriorityQueue<>(BY_START);
        for (int i = all.size() - 1; i >= 0; i--) {
            CallRecord record = all.get(i);
            if ((after == null || record.place.compareTo(after) < 0)
                    && (newest.size() < limit || BY_START.compare(record, newest.element()) > 0)
                    && record.fits(search)) {
                newest.add(record);
                if (newest.size() > limit) {
                    newest.remove();
                }
            }
        }
        return newest.stream()
                .sorted(BY_START.reversed())
                .map(CallRecord::entry)
                .toList();
    }
}
