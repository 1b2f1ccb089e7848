package org.mmeengine.internal.store.sqlite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.mmeengine.internal.check.SparseLog;

/**
 * Keeps SQLite's log short. Its old frames name subscribers who have gone, and it cannot be emptied while another program
 * holds a read open.
 */
final class WriteAheadLog {
    private static final long INTERVAL = Duration.ofSeconds(10).toNanos();
    private static final long MAX_OCTETS = 256L << 20;

    private final Path file;
    private final LongSupplier nanoTime;
    private final SparseLog log;
    private long emptied;
    private boolean blocked;

    WriteAheadLog(Path file, LongSupplier nanoTime) {
        this.file = file;
        this.nanoTime = nanoTime;
        log = new SparseLog(SqliteStore.class, nanoTime);
        emptied = nanoTime.getAsLong();
    }

    void emptyIfDue(Connection database) throws SQLException {
        if (nanoTime.getAsLong() - emptied >= INTERVAL) {
            empty(database);
        }
    }

    /** The checkpoint's first column is 0 unless a reader kept it from finishing. */
    void empty(Connection database) throws SQLException {
        emptied = nanoTime.getAsLong();
        blocked = !SqliteStore.ask(database, "PRAGMA wal_checkpoint(TRUNCATE)").equals("0");
        if (blocked) {
            log.warn("Another program holds a read open on the store, so {} cannot be emptied; end that read", file);
        }
    }

    void requireRoom(Connection database) throws SQLException, IOException {
        if (blocked && Files.size(file) > MAX_OCTETS) {
            emptyIfDue(database);
            if (blocked) {
                throw new IOException(file + " has passed 256 MiB, as another program holds a read open on the store");
            }
        }
    }
}
