package org.mmeengine.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.store.FolderMarkedStore;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.NoJournal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.StoreJournal;
import org.mmeengine.internal.store.postgres.PostgresStore;
import org.mmeengine.internal.store.sqlite.SqliteExport;
import org.mmeengine.internal.store.sqlite.SqliteStore;
import org.mmeengine.time.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that an engine keeps across restarts. The restart counter tells peers that state was lost (TS 23.007 18), so it
 * stays as it is when the store is whole, and rises when there is none or it is not.
 */
public final class PersistentState {
    private static final Logger LOG = LoggerFactory.getLogger(Core.LOGGER);
    private static final long KEY = RecordKind.ENGINE.key(0);

    /** Of the records, in whichever store. */
    private static final int VERSION = 1;

    final RestartCounter counter;
    final Journal journal;
    private final @Nullable StateStore store;
    private final @Nullable Path folder;
    private final boolean pair;

    /** Whether this run goes on from what the store had. */
    boolean resumed;

    private @Nullable Integer storedCounter;
    private boolean catchingUp;

    public PersistentState(Loop loop, StateConfig config, RandomGenerator random) {
        folder = config.folder();
        pair = config.standby();
        StateStore hosts = config.store();
        if (config.postgres() != null) {
            store = new PostgresStore(config.postgres(), folder, pair, config.onFailure(), config.stallTimeout());
            if (folder == null && !pair && config.onFailure() != OnStoreFailure.HOLD) {
                LOG.warn("With neither a standby nor a state folder, a crash loses the state: set mme.state-dir, or"
                        + " mme.store.on-failure=hold");
            }
        } else if (!config.durable()) {
            store = null;
        } else if (hosts == null) {
            store = new SqliteStore(requireNonNull(folder), loop::nanoTime);
        } else {
            store = folder == null ? hosts : new FolderMarkedStore(hosts, folder);
        }
        boolean usesFolder = config.counter() == null || store != null;
        counter = new RestartCounter(config.counter(), usesFolder ? folder : null, config.firstCounter(), random);
        journal = store == null
                ? new NoJournal()
                : new StoreJournal(loop, store, config.onFailure(), config.stallTimeout());
    }

    /** Opens the store, before the loop uses it, and returns the restart counter of this run. */
    int open() throws IOException {
        counter.lockFolder();
        if (store == null) {
            if (folder != null) {
                SqliteStore.outdate(folder);
            }
            return counter.raise(null);
        }
        // A machine that joins a pair may have a counter from its earlier life, which says nothing of the pair's.
        boolean joins = pair && store instanceof PostgresStore postgres && !postgres.knowsTheFolder();
        boolean whole = store.open();
        readHead(whole);
        if (store instanceof PostgresStore && folder != null) {
            if (storedCounter == null && SqliteExport.copy(folder, store)) {
                LOG.info("The state in {} has moved to PostgreSQL, so state.db can be deleted", folder);
                whole = true;
                readHead(true);
            } else if (storedCounter != null && joins) {
                counter.adopt(storedCounter);
            }
            SqliteStore.outdate(folder);
        }
        resumed = whole && !catchingUp && storedCounter != null && counter.resume(storedCounter);
        if (resumed) {
            return requireNonNull(storedCounter);
        }
        // First, as that makes room on a full disk.
        store.clear();
        int raised = counter.raise(storedCounter);
        LOG.info(
                "{} is new, or may lack something, so the engine starts empty, with restart counter {}", store, raised);
        return raised;
    }

    private void readHead(boolean whole) {
        catchingUp = false;
        try {
            journal.read(RecordKind.ENGINE, this::readHead);
        } catch (RuntimeException e) {
            // Of a store that is to be cleared, only the counter would have been of use.
            if (whole) {
                throw e;
            }
        }
    }

    private void readHead(RecordReader in) {
        if (in.key() == StoreJournal.BEHIND_KEY) {
            catchingUp = true;
            return;
        }
        int version = in.integer();
        if (version > VERSION) {
            throw new UncheckedIOException(new IOException(store + " has format version " + version
                    + ", from a newer release; run that release, or empty the store"));
        }
        storedCounter = in.integer();
    }

    /** Call it on the loop. */
    void store(int restartCounter) {
        journal.put(KEY, out -> out.number(VERSION).number(restartCounter));
    }

    /** The engine waits for its address. */
    void standBy() throws IOException {
        if (store instanceof PostgresStore postgres) {
            postgres.standBy();
        }
    }

    boolean hasStandby() {
        return store instanceof PostgresStore postgres && postgres.hasStandby();
    }

    void onTakeover(Runnable task) {
        if (store != null) {
            store.onTakeover(task);
        }
    }

    void closeStore() throws IOException {
        if (store != null) {
            store.close();
        }
    }
}
