package org.mmeengine.internal.engine;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.RestartCounterStore;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RestartCounterFile;
import org.mmeengine.internal.store.sqlite.SqliteStore;
import org.mmeengine.time.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that an engine keeps across restarts. The restart counter tells peers that state was lost (TS 23.007 18), so it
 * stays as it is when the store is whole, and rises when there is none or it is not.
 */
public final class PersistentState implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(PersistentState.class);

    /** Of the records, in whichever store. */
    private static final int VERSION = 1;

    private final RestartCounterStore counter;
    private final @Nullable StateStore store;
    private final @Nullable Path folder;
    private final @Nullable RestartCounterFile lock;
    private final Journal journal;

    /** The folder is the state folder, if there is one. */
    public PersistentState(Loop loop, RestartCounterStore counter, @Nullable StateStore store, @Nullable Path folder) {
        this.counter = counter;
        this.store = store;
        this.folder = folder;
        lock = counter instanceof RestartCounterFile file
                ? file
                : folder != null && store instanceof SqliteStore ? new RestartCounterFile(folder) : null;
        journal = new Journal(loop, store);
    }

    public Journal journal() {
        return journal;
    }

    /** Opens the store, before the loop uses it, and returns the restart counter of this run. */
    public int open() throws IOException {
        if (lock != null) {
            lock.claim();
        }
        if (store == null) {
            if (folder != null) {
                SqliteStore.outdate(folder);
            }
            return counter.raise() & 0xff;
        }
        boolean whole = store.open();
        List<Integer> stored = new ArrayList<>();
        if (whole) {
            journal.read(RecordKind.ENGINE, in -> stored.add(storedCounter(in)));
        }
        if (!stored.isEmpty() && counter.isAt(stored.get(0))) {
            return stored.get(0);
        }
        LOG.info("{} is new, or may lack something, so the engine starts empty and peers will see a restart", store);
        store.clear();
        int raised = counter.raise() & 0xff;
        journal.writeNow(RecordKind.ENGINE.key(0), out -> out.number(VERSION).number(raised));
        return raised;
    }

    private int storedCounter(RecordReader in) {
        int version = in.integer();
        if (version > VERSION) {
            throw new UncheckedIOException(new IOException(store + " has format version " + version
                    + ", from a newer release; run that release, or empty the store"));
        }
        return in.integer();
    }

    @Override
    public void close() throws IOException {
        try (counter;
                lock) {
            if (store != null) {
                store.close();
            }
        }
    }
}
