package org.mmeengine.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.check.Names;
import org.mmeengine.time.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gathers what changes on the loop, and writes it to the store in one transaction while the loop goes on. What the
 * engine has to say meanwhile waits here, so that nothing leaves before what it rests on is stored. With no store it
 * keeps nothing and holds nothing back. Call it on the loop.
 */
public final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final Duration SLOW_WRITE = Duration.ofMillis(50);
    private static final Duration HOLD_UP = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofMillis(250);

    /** A write that takes this long counts as failing. */
    private static final Duration STALL = Duration.ofSeconds(2);

    private final Loop loop;
    private final @Nullable StateStore store;
    private final RecordWriter writer = new RecordWriter();
    private final List<AppendLog> logs = new ArrayList<>();

    /** By key: what writes the record as it then is, or null for one that is gone. */
    private final Long2ObjectLinkedOpenHashMap<@Nullable Consumer<RecordWriter>> changed =
            new Long2ObjectLinkedOpenHashMap<>();

    private List<Runnable> waiting = new ArrayList<>();
    private long lastNumber;
    private long commits;
    private boolean commitDue;
    private boolean writing;
    private long writeBegan;
    private long lastWriteTook;
    private long lostBefore;
    private @Nullable String failure;
    private @Nullable Runnable whenSealed;
    private boolean sealed;

    public Journal(Loop loop, @Nullable StateStore store) {
        this.loop = loop;
        this.store = store;
    }

    public boolean isOn() {
        return store != null;
    }

    /** Gives the stored records of a kind, oldest first. */
    public void read(RecordKind kind, Consumer<RecordReader> reader) {
        if (store == null) {
            return;
        }
        try {
            store.read(kind.key(0), kind.key(RecordKind.LAST_NUMBER), (key, record) -> {
                lastNumber = Math.max(lastNumber, key & RecordKind.LAST_NUMBER);
                try {
                    reader.accept(new RecordReader(key, record));
                } catch (UncheckedIOException e) {
                    throw e;
                } catch (RuntimeException e) {
                    throw new UncheckedIOException(new DamagedStoreException(
                            store, "a record of kind " + Names.of(kind) + " cannot be read: " + e.getMessage()));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long newKey(RecordKind kind) {
        return kind.key(++lastNumber);
    }

    /** A log of this kind, whose entries go once their marks are below the oldest that is needed. */
    public AppendLog log(RecordKind kind, LongSupplier oldestNeeded) {
        AppendLog log = new AppendLog(this, kind, oldestNeeded);
        logs.add(log);
        return log;
    }

    /** The record has changed. It is written once, at the next commit, however often it changes until then. */
    public void put(long key, @Nullable Consumer<RecordWriter> record) {
        if (store != null && !sealed) {
            changed.put(key, record);
            commitSoon();
        }
    }

    public void remove(long key) {
        put(key, null);
    }

    /** Runs the task once all is stored that has changed by the end of the present task of the loop. */
    public void whenStored(Runnable task) {
        if (store == null) {
            task.run();
        } else if (!sealed) {
            waiting.add(task);
            commitSoon();
        }
    }

    /** How many tasks wait for the next commit. */
    public int waiting() {
        return waiting.size();
    }

    void commitSoon() {
        if (!commitDue && !writing) {
            commitDue = true;
            loop.execute(this::commit);
        }
    }

    private void commit() {
        commitDue = false;
        if (sealed) {
            return;
        }
        List<StateStore.Change> changes = takeChanges();
        List<Runnable> tasks = waiting;
        waiting = new ArrayList<>();
        writing = true;
        writeBegan = loop.nanoTime();
        if (changes.isEmpty()) {
            written(tasks);
        } else {
            write(changes, tasks);
        }
    }

    private List<StateStore.Change> takeChanges() {
        List<StateStore.Change> changes = new ArrayList<>();
        changed.long2ObjectEntrySet().fastForEach(entry -> changes.add(change(entry.getLongKey(), entry.getValue())));
        // Clearing it would cost as much as the largest commit there ever was.
        while (!changed.isEmpty()) {
            changed.removeFirst();
        }
        logs.forEach(log -> log.addChanges(changes));
        return changes;
    }

    private StateStore.Change change(long key, @Nullable Consumer<RecordWriter> record) {
        if (record == null) {
            return new StateStore.Change(key, null);
        }
        record.accept(writer);
        return new StateStore.Change(key, writer.finish(key));
    }

    private void write(List<StateStore.Change> changes, List<Runnable> tasks) {
        loop.storage().execute(() -> {
            try {
                requireNonNull(store).write(changes);
            } catch (IOException | RuntimeException e) {
                loop.execute(() -> failed(e, changes, tasks));
                return;
            }
            loop.execute(() -> {
                commits++;
                lastWriteTook = loop.nanoTime() - writeBegan;
                written(tasks);
            });
        });
    }

    private void failed(Exception cause, List<StateStore.Change> changes, List<Runnable> tasks) {
        if (failure == null) {
            LOG.error("The store cannot be written to, so all work waits or is refused: {}", cause.getMessage());
        }
        failure = requireNonNullElse(cause.getMessage(), cause.toString());
        if (whenSealed == null) {
            loop.schedule(RETRY, () -> write(changes, tasks));
        } else {
            seal();
        }
    }

    private void written(List<Runnable> tasks) {
        if (problem() != null) {
            LOG.warn("The store works again, after {} ms", (loop.nanoTime() - writeBegan) / 1_000_000);
        }
        lostBefore = timeLost();
        failure = null;
        writing = false;
        if (!changed.isEmpty() || !waiting.isEmpty() || logs.stream().anyMatch(AppendLog::hasNews)) {
            commitSoon();
        }
        for (Runnable task : tasks) {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.error("What waited for the store could not be done", e);
            }
        }
    }

    /** How far the latest write, or the one under way, is beyond what a slow disk may take for any. */
    public long lag() {
        return store == null
                ? 0
                : Math.max(
                        0, Math.max(lastWriteTook, writing ? loop.nanoTime() - writeBegan : 0) - SLOW_WRITE.toNanos());
    }

    /** All the time for which a failing or very slow store has held the engine's words back. It only grows. */
    public long timeLost() {
        return lostBefore + (writing ? Math.max(0, loop.nanoTime() - writeBegan - HOLD_UP.toNanos()) : 0);
    }

    /** Why the store is of no use now, or null. */
    public @Nullable String problem() {
        if (failure == null && writing && loop.nanoTime() - writeBegan >= STALL.toNanos()) {
            return "a write has not finished in " + STALL.toSeconds() + " s";
        }
        return failure;
    }

    public @Nullable StoreView view() {
        return store == null ? null : new StoreView(problem(), commits);
    }

    /** Stores what has changed, if it can, and then runs the task. After that it takes no change and lets nothing out. */
    public void close(Runnable then) {
        whenSealed = then;
        if (sealed) {
            then.run();
        } else {
            whenStored(this::seal);
        }
    }

    /** The start has failed, and the store must stay as it is. */
    public void abandon() {
        sealed = true;
        failure = "the start failed";
    }

    private void seal() {
        sealed = true;
        requireNonNull(whenSealed).run();
    }

    public boolean isSealed() {
        return sealed && store != null;
    }

    /** Writes a record on the caller's thread, before the loop has begun or after {@link #close}, unless the store fails. */
    public void writeNow(long key, Consumer<RecordWriter> record) throws IOException {
        if (store != null && failure == null) {
            store.write(List.of(change(key, record)));
        }
    }
}
