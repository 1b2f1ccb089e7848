package org.mmeengine.testkit;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.mmeengine.api.StateStore;
import org.mmeengine.model.Bytes;

/** A store for virtual time. It outlives the engines that use it, one after another. */
public final class InMemoryStateStore implements StateStore {
    private final NavigableMap<Long, Bytes> records = new TreeMap<>();
    private List<Change> undoLast = List.of();
    private boolean whole = true;

    /** It is empty. */
    public InMemoryStateStore() {}

    /** As a power cut does: the last commit is gone, and the next {@link #open} knows that some may be. */
    public void loseTail() {
        undoLast.forEach(this::apply);
        whole = false;
    }

    /** What it holds. */
    public Collection<Bytes> records() {
        return Collections.unmodifiableCollection(records.values());
    }

    @Override
    public boolean open() {
        return whole;
    }

    @Override
    public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) {
        records.subMap(firstKey, true, lastKey, true).forEach(reader);
    }

    @Override
    public void clear() {
        records.clear();
        whole = true;
    }

    @Override
    public void write(List<Change> changes) {
        undoLast = changes.stream()
                .map(change -> new Change(change.key(), records.get(change.key())))
                .toList();
        changes.forEach(this::apply);
    }

    private void apply(Change change) {
        records.compute(change.key(), (key, before) -> change.value());
    }

    @Override
    public void markBehind() {
        whole = false;
    }

    @Override
    public void markWhole() {
        whole = true;
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        return "the store in memory";
    }
}
