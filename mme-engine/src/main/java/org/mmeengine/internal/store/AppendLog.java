package org.mmeengine.internal.store;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import org.mmeengine.api.StateStore;
import org.mmeengine.model.Bytes;

/**
 * Entries that are only added and later expire, such as events. Those of one commit share a record, called a page. Each
 * entry has a mark, such as its time, and the marks do not fall.
 */
public final class AppendLog {
    private static final int PAGE_OCTETS = 32 * 1024;

    /** A page counts for so many records in a commit of limited size. */
    private static final int RECORDS_PER_PAGE = 128;

    private final Journal journal;
    private final RecordKind kind;
    private final LongSupplier oldestNeeded;
    private final Runnable grown;
    private final RecordWriter open = new RecordWriter();
    private final Queue<UnwrittenPage> unwritten = new ArrayDeque<>();
    private final Queue<Page> stored = new ArrayDeque<>();
    private long lastMark;

    private record Page(long key, long lastMark) {}

    private record UnwrittenPage(Page page, Bytes record) {}

    AppendLog(Journal journal, RecordKind kind, LongSupplier oldestNeeded, Runnable grown) {
        this.journal = journal;
        this.kind = kind;
        this.oldestNeeded = oldestNeeded;
        this.grown = grown;
    }

    public void add(long mark, Consumer<RecordWriter> entry) {
        if (journal.isOn()) {
            open.allOrNothing(out -> entry.accept(out.number(mark)));
            lastMark = mark;
            if (open.size() >= PAGE_OCTETS) {
                endPage();
            }
            grown.run();
        }
    }

    /** While the store is away, pages expire unwritten. */
    private void endPage() {
        long oldest = oldestNeeded.getAsLong();
        while (!unwritten.isEmpty() && unwritten.element().page.lastMark < oldest) {
            journal.remove(unwritten.remove().page.key);
        }
        long key = journal.newKey(kind);
        unwritten.add(new UnwrittenPage(new Page(key, lastMark), open.finish(key)));
    }

    /** Gives each stored entry with its mark, oldest first. */
    public void restore(ObjLongConsumer<RecordReader> reader) {
        restore(reader, page -> {});
    }

    /** As the other, and gives each page once it is read, for {@link #replay}. */
    public void restore(ObjLongConsumer<RecordReader> reader, Consumer<RecordReader> pages) {
        journal.read(kind, page -> {
            replay(page, (in, mark) -> {
                lastMark = mark;
                reader.accept(in, mark);
            });
            stored.add(new Page(page.key(), lastMark));
            pages.accept(page);
        });
    }

    /** Reads a page from its start. */
    public static void replay(RecordReader page, ObjLongConsumer<RecordReader> reader) {
        for (page.rewind(); page.hasMore(); ) {
            reader.accept(page, page.number());
        }
    }

    boolean hasNews() {
        return open.size() > 0 || !unwritten.isEmpty();
    }

    int unwrittenPages() {
        return unwritten.size();
    }

    void takeChanges(List<StateStore.Change> changes, int limit) {
        long oldest = stored.isEmpty() ? 0 : oldestNeeded.getAsLong();
        for (int left = limit; left > 0 && !stored.isEmpty() && stored.element().lastMark < oldest; left--) {
            changes.add(new StateStore.Change(stored.remove().key, null));
        }
        if (open.size() > 0) {
            endPage();
        }
        for (int left = limit; left > 0 && !unwritten.isEmpty(); left -= RECORDS_PER_PAGE) {
            UnwrittenPage next = unwritten.remove();
            changes.add(new StateStore.Change(next.page.key, next.record));
            stored.add(next.page);
        }
    }
}
