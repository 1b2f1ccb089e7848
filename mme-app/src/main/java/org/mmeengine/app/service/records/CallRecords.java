package org.mmeengine.app.service.records;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * The records of the latest attempts, in memory. Failures have a shelf of their own, so nothing else pushes them out.
 * The open ones are as many as the engine admits. A search works on a copy of the list, and so does not hold up the
 * engine's thread.
 */
public final class CallRecords {
    /** As an outcome to search for: every kind of failure. */
    public static final String ANY_FAILURE = "failed";

    /** On average. A shelf of longer records holds fewer. */
    static final int OCTETS_PER_RECORD = 1024;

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
                                    : outcome.equals(record.outcome().event())))
                    && (peers == null || !Collections.disjoint(peers, record.peers()));
        }
    }

    private static final class Shelf {
        final Deque<CallRecord> records = new ArrayDeque<>();
        long octets;
    }

    private final Set<CallRecord> open = new HashSet<>();
    private final Shelf failures = new Shelf();
    private final Shelf others = new Shelf();
    private final int perShelf;

    /** Half of {@code most} are failures. */
    public CallRecords(int most) {
        perShelf = (most + 1) / 2;
    }

    synchronized void open(CallRecord record) {
        open.add(record);
    }

    synchronized void shelve(CallRecord record) {
        open.remove(record);
        shelfOf(record).records.addLast(record);
        charge(record);
    }

    /** A ladder may grow after its outcome, as by a Cancel to a slow MSC. */
    void grown(CallRecord record) {
        if (record.charged != 0 && record.charged != record.octets()) {
            charge(record);
        }
    }

    private synchronized void charge(CallRecord record) {
        Shelf shelf = shelfOf(record);
        int octets = record.octets();
        shelf.octets += octets - record.charged;
        record.charged = octets;
        while (shelf.records.size() > perShelf
                || (shelf.records.size() > 1 && shelf.octets > (long) perShelf * OCTETS_PER_RECORD)) {
            CallRecord oldest = shelf.records.removeFirst();
            shelf.octets -= oldest.charged;
            oldest.charged = 0;
        }
    }

    private Shelf shelfOf(CallRecord record) {
        return record.isFailure() ? failures : others;
    }

    private synchronized List<CallRecord> copy(boolean withOpen) {
        List<CallRecord> all = new ArrayList<>(failures.records.size() + others.records.size());
        all.addAll(failures.records);
        all.addAll(others.records);
        if (withOpen) {
            all.addAll(open);
        }
        return all;
    }

    /** The record of an attempt, which may still be open. */
    public Optional<CallRecord> of(String attempt) {
        return copy(true).stream().filter(record -> record.id.equals(attempt)).findAny();
    }

    /** Attempts that have ended, newest first. */
    public List<CallRecord> find(Search search) {
        List<CallRecord> all = copy(false);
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
