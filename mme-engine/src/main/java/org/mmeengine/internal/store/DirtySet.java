package org.mmeengine.internal.store;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StateStore;

/** What the store lacks. Its size follows the live state, however long the store is away. */
final class DirtySet {
    /** By key: what writes the record as it then is, or null for one that is gone. */
    private final Long2ObjectLinkedOpenHashMap<@Nullable Consumer<RecordWriter>> changed =
            new Long2ObjectLinkedOpenHashMap<>();

    /** The keys that the store has never been given, and so need no deletion. */
    private final LongOpenHashSet unwritten = new LongOpenHashSet();

    private final List<AppendLog> logs = new ArrayList<>();

    void created(long key) {
        unwritten.add(key);
    }

    void put(long key, Consumer<RecordWriter> record) {
        changed.put(key, record);
    }

    void remove(long key) {
        if (unwritten.remove(key)) {
            changed.remove(key);
        } else {
            changed.put(key, null);
        }
    }

    void add(AppendLog log) {
        logs.add(log);
    }

    boolean isEmpty() {
        return changed.isEmpty() && logs.stream().noneMatch(AppendLog::hasNews);
    }

    int size() {
        return changed.size()
                + logs.stream().mapToInt(AppendLog::unwrittenPages).sum();
    }

    /** Takes the oldest changes, about so many. If a record cannot be written out, it takes none. */
    List<StateStore.Change> take(int limit) {
        List<StateStore.Change> changes = new ArrayList<>();
        RecordWriter writer = new RecordWriter();
        for (LongIterator keys = changed.keySet().iterator(); keys.hasNext() && changes.size() < limit; ) {
            long key = keys.nextLong();
            Consumer<RecordWriter> record = changed.get(key);
            if (record != null) {
                record.accept(writer);
            }
            changes.add(new StateStore.Change(key, record == null ? null : writer.finish(key)));
        }
        for (AppendLog log : logs) {
            log.takeChanges(changes, limit);
        }
        for (StateStore.Change change : changes) {
            changed.remove(change.key());
            unwritten.remove(change.key());
        }
        return changes;
    }
}
