package org.mmeengine.app.service.records;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.calls.CallSummary;
import org.mmeengine.app.calls.Dimension;

/**
 * The call records: those of open attempts, which are as many as the engine admits, and a store of the others. A read
 * throws {@link java.io.UncheckedIOException} if that store fails.
 */
public final class CallRecords {
    private static final int SUMMARY_PAGE = 5000;

    /** Records, newest first, and where the next page begins if there is one. */
    public record Page(List<CallEntry> entries, RecordSearch.@Nullable Place next) {}

    private final Map<String, CallRecord> open = new ConcurrentHashMap<>();
    private final RecordStore ended;

    CallRecords(RecordStore ended) {
        this.ended = ended;
    }

    void open(CallRecord record) {
        open.put(record.id, record);
    }

    void close(CallRecord record) {
        ended.add(record);
        open.remove(record.id);
    }

    void changed(CallRecord record) {
        if (record.hasEnded()) {
            ended.changed(record);
        }
    }

    /** The record of an attempt, which may still be open, with its ladder. */
    public Optional<CallEntry.View> view(String attempt, MmeEngine engine) {
        CallRecord record = open.get(attempt);
        return record == null ? ended.view(attempt, engine) : Optional.of(record.view(engine));
    }

    /** Attempts that have ended. */
    public Page find(RecordSearch search, RecordSearch.@Nullable Place after, int limit) {
        List<CallEntry> found = ended.find(search, after, limit + 1);
        return found.size() > limit
                ? new Page(found.subList(0, limit), RecordSearch.Place.of(found.get(limit - 1)))
                : new Page(found, null);
    }

    public CallSummary summarise(RecordSearch search, List<Dimension> by) {
        CallSummary summary = new CallSummary(by);
        RecordSearch.Place after = null;
        do {
            Page page = find(search, after, SUMMARY_PAGE);
            page.entries.forEach(entry -> summary.add(entry.row()));
            after = page.next;
        } while (after != null);
        if (summary.total().calls() > 0 && !search.equals(search.withAnyOutcome())) {
            summary.takeFindingsFrom(summarise(search.withAnyOutcome(), List.of()));
        }
        return summary;
    }
}
