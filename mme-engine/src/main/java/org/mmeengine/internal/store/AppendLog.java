package org.mmeengine.internal.store;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import org.mmeengine.api.StateStore;

/**
 * Entries that are only added and later expire, such as events. Those of one commit share a record. Each has a mark,
 * such as its time, and the marks do not fall.
 */
public final class AppendLog {
    private final Journal journal;
    private final RecordKind kind;
    private final LongSupplier oldestNeeded;
    private final RecordWriter pending = new RecordWriter();
    private final Queue<Page> pages = new ArrayDeque<>();
    private long lastMark;

    private record Page(long key, long lastMark) {}

    AppendLog(Journal journal, RecordKind kind, LongSupplier oldestNeeded) {
        this.journal = journal;
        this.kind = kind;
        this.oldestNeeded = oldestNeeded;
    }

    /** Begins an entry, whose fields the caller writes. Call it only if the journal is on. */
    public RecordWriter add(long mark) {
        journal.commitSoon();
        lastMark = mark;
        return pending.number(mark);
    }

    /** Gives each stored entry with its mark, oldest first. */
    public void restore(ObjLongConsumer<RecordReader> reader) {
        journal.read(kind, in -> {
            while (in.hasMore()) {
                lastMark = in.number();
                reader.accept(in, lastMark);
            }
            pages.add(new Page(in.key(), lastMark));
        });
    }

    boolean hasNews() {
        return !pending.isEmpty();
    }

    void addChanges(List<StateStore.Change> changes) {
        long oldest = pages.isEmpty() ? 0 : oldestNeeded.getAsLong();
        while (!pages.isEmpty() && pages.element().lastMark < oldest) {
            changes.add(new StateStore.Change(pages.remove().key, null));
        }
        if (!pending.isEmpty()) {
            long key = journal.newKey(kind);
            changes.add(new StateStore.Change(key, pending.finish(key)));
            pages.add(new Page(key, lastMark));
        }
    }
}
