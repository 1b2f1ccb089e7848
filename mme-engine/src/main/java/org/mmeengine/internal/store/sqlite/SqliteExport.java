package org.mmeengine.internal.store.sqlite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.store.RecordKind;

/** Moves the state from a folder's SQLite file into another store. */
public final class SqliteExport {
    private static final int RECORDS_PER_WRITE = 2000;

    private SqliteExport() {}

    /** Replaces what the other store holds, and returns true, if the file is whole. */
    public static boolean copy(Path folder, StateStore to) throws IOException {
        if (!Files.exists(folder.resolve("state.db")) || !Files.exists(folder.resolve("state.witness"))) {
            return false;
        }
        try (SqliteStore from = new SqliteStore(folder, () -> 0)) {
            if (!from.open()) {
                return false;
            }
            to.clear();
            // The engine's own records come last, as a store without them counts as new.
            copy(from, RecordKind.SOCKET.key(0), Long.MAX_VALUE, to);
            copy(from, RecordKind.ENGINE.key(0), RecordKind.SOCKET.key(0) - 1, to);
            return true;
        }
    }

    private static void copy(StateStore from, long firstKey, long lastKey, StateStore to) throws IOException {
        List<StateStore.Change> changes = new ArrayList<>();
        from.read(firstKey, lastKey, (key, value) -> {
            changes.add(new StateStore.Change(key, value));
            if (changes.size() == RECORDS_PER_WRITE) {
                try {
                    to.write(changes);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                changes.clear();
            }
        });
        to.write(changes);
    }
}
