package org.mmeengine.app.service.records;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Takes the records that SQLite has in a state folder to PostgreSQL, and deletes the file. A move that is broken off begins again. */
final class RecordsMove {
    private static final int BATCH = 2000;

    private final Path folder;
    private String lastAttempt = "";

    RecordsMove(Path folder) {
        this.folder = folder;
    }

    /** Moves a batch, and says whether more may follow. */
    boolean step(CallTable to) throws IOException {
        Path file = folder.resolve(SqliteRecords.FILE);
        if (!Files.exists(file)) {
            return false;
        }
        List<CallTable.Row> rows;
        try (SqliteRecords from = new SqliteRecords(folder, Long.MAX_VALUE)) {
            rows = new CallTable(from).rowsAfter(lastAttempt, BATCH);
        }
        to.write(rows);
        if (rows.size() < BATCH) {
            Files.delete(file);
            LoggerFactory.getLogger(StoredRecords.class).info("The call records in {} have moved to PostgreSQL", file);
            return false;
        }
        lastAttempt = rows.get(BATCH - 1).entry().attempt();
        return true;
    }
}
