package org.mmeengine.internal.store;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StoreView;

/** The journal of an engine without a store. */
public final class NoJournal implements Journal {
    private long lastNumber;

    @Override
    public boolean isOn() {
        return false;
    }

    @Override
    public void read(RecordKind kind, Consumer<RecordReader> reader) {}

    @Override
    public long newKey(RecordKind kind) {
        return kind.key(++lastNumber);
    }

    @Override
    public AppendLog log(RecordKind kind, LongSupplier oldestNeeded) {
        return new AppendLog(this, kind, oldestNeeded, () -> {});
    }

    @Override
    public void put(long key, Consumer<RecordWriter> record) {}

    @Override
    public void remove(long key) {}

    @Override
    public void whenStored(Runnable task) {
        task.run();
    }

    @Override
    public void whenStoredOrHeld(Runnable task) {
        task.run();
    }

    @Override
    public void beforeLateOutput(Runnable review) {}

    @Override
    public int waiting() {
        return 0;
    }

    @Override
    public long lag() {
        return 0;
    }

    @Override
    public long timeLost() {
        return 0;
    }

    @Override
    public @Nullable String heldBy() {
        return null;
    }

    @Override
    public @Nullable StoreView view() {
        return null;
    }

    @Override
    public void close(Runnable then) {
        then.run();
    }

    @Override
    public boolean isSealed() {
        return false;
    }

    @Override
    public int unwritten() {
        return 0;
    }

    @Override
    public void start() {}

    @Override
    public void abandon() {}

    @Override
    public void writeLast(long key, Consumer<RecordWriter> record) {}
}
