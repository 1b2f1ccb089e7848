package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.mmeengine.internal.store.postgres.Database;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.internal.store.postgres.Schema;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** The records' table in the database of the engine's state, over connections of their own. */
final class PostgresRecords implements RecordDatabase {
    private static final Schema SCHEMA = new Schema("records", List.of(CallTable.DEFINITION));
    private static final Duration DEADLINE = Duration.ofSeconds(20);

    /** A row's entries in the three indexes, whose pages are partly empty. */
    private static final int INDEX_OCTETS = 240;

    private final ScheduledThreadPoolExecutor timers =
            new ScheduledThreadPoolExecutor(1, new CustomizableThreadFactory("mme-records-deadline-"));
    private final String owner;
    private final Database writer;
    private final Database reader;
    private volatile boolean migrated;

    PostgresRecords(PostgresConfig config) {
        timers.setRemoveOnCancelPolicy(true);
        owner = config.name();
        writer = new Database(config, timers, DEADLINE);
        reader = new Database(config, timers, DEADLINE);
    }

    @Override
    public String owner() {
        return owner;
    }

    @Override
    public <T> T write(Database.Work<T> work) throws IOException {
        return call(writer, work);
    }

    @Override
    public <T> T read(Database.Work<T> work) throws IOException {
        return call(reader, work);
    }

    private <T> T call(Database database, Database.Work<T> work) throws IOException {
        if (!migrated) {
            database.call(SCHEMA::migrate);
            migrated = true;
        }
        return database.call(work);
    }

    /** An estimate from the newest rows, as the table's files also hold other engines' rows, and room for reuse. */
    @Override
    public long octets(Connection connection) throws SQLException {
        String sql = """
                SELECT (SELECT count(*) FROM mme_call WHERE engine = ?) * (coalesce(avg(octets), 0) + ?)
                FROM (SELECT pg_column_size(mme_call.*) AS octets FROM mme_call WHERE engine = ?
                      ORDER BY started DESC LIMIT 1000) newest""";
        return requireNonNull(
                Database.ask(connection, sql, row -> (long) row.getDouble(1), owner, INDEX_OCTETS, owner));
    }

    /** That is the work of the server's autovacuum. */
    @Override
    public boolean erase(Connection connection) {
        return true;
    }

    @Override
    public void close() {
        reader.close();
        writer.close();
        timers.shutdownNow();
    }
}
