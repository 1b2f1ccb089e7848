package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.internal.store.postgres.Database;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;

/** The table of call records, in SQL that SQLite and PostgreSQL both take. */
final class CallTable {
    /**
     * Version 1 of the format. Times are microseconds since 1970. The index for UEs holds only their last digits,
     * as a page of an index may keep scraps of entries that have moved, and those outlive a deletion.
     */
    static final String DEFINITION = """
            CREATE TABLE mme_call (
              engine text NOT NULL, attempt text NOT NULL, started bigint NOT NULL,
              ue text NOT NULL, ue_digits integer NOT NULL, procedure text NOT NULL, variant text NOT NULL,
              duration_millis bigint NOT NULL, event text NOT NULL, outcome text NOT NULL,
              reason text, cause integer, srvcc_cause integer, detail text NOT NULL, completed_late integer NOT NULL,
              plmn text, lac integer, rnc_id integer, cell_id integer, rac integer,
              peers text NOT NULL, peer_name text, response_micros bigint, retransmissions integer NOT NULL,
              ladder bytea NOT NULL,
              PRIMARY KEY (engine, attempt));
            CREATE INDEX mme_call_by_start ON mme_call (engine, started);
            CREATE INDEX mme_call_by_ue ON mme_call (engine, ue_digits, started)""";

    private static final String ENTRY = "attempt, started, ue, procedure, variant, duration_millis, event, outcome,"
            + " reason, cause, srvcc_cause, detail, completed_late, plmn, lac, rnc_id, cell_id, rac, peers, peer_name,"
            + " response_micros, retransmissions";
    private static final String ROWS = "SELECT " + ENTRY + ", ladder FROM mme_call WHERE engine = ?";
    private static final List<String> COLUMNS = List.of((ENTRY + ", ladder, ue_digits, engine").split(", ", -1));
    private static final String UPSERT = "INSERT INTO mme_call (" + String.join(", ", COLUMNS) + ") VALUES ("
            + marks(COLUMNS.size()) + ") ON CONFLICT (engine, attempt) DO UPDATE SET "
            + COLUMNS.stream().map(name -> name + " = excluded." + name).collect(joining(", "));

    private static final Map<String, CallOutcome> OUTCOMES =
            Stream.of(CallOutcome.values()).collect(toMap(CallOutcome::toString, outcome -> outcome));
    private static final Object[] FAILURES = Stream.of(CallOutcome.values())
            .filter(CallOutcome::isFailure)
            .map(CallOutcome::toString)
            .toArray();

    /** {@code imei-} and the 14 digits that name a handset, with or without a check digit or a version. */
    private static final int HANDSET_LENGTH = 19;

    private static final int INDEXED_DIGITS = 6;

    /** A record as it is written. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    record Row(CallEntry entry, byte[] ladder) {}

    private final RecordDatabase database;

    CallTable(RecordDatabase database) {
        this.database = database;
    }

    private static String marks(int count) {
        return String.join(", ", Collections.nCopies(count, "?"));
    }

    private static String identity(String ue) {
        return ue.startsWith("imei-") ? ue.substring(0, HANDSET_LENGTH) : ue;
    }

    private static int lastDigits(String ue) {
        String name = identity(ue);
        return Integer.parseInt(name.substring(Math.max(name.indexOf('-') + 1, name.length() - INDEXED_DIGITS)));
    }

    /** In one transaction. A row replaces that of the same attempt. */
    void write(List<Row> rows) throws IOException {
        database.write(connection -> {
            connection.setAutoCommit(false);
            try (PreparedStatement upsert = connection.prepareStatement(UPSERT)) {
                for (Row row : rows) {
                    bind(upsert, row);
                    upsert.addBatch();
                }
                upsert.executeBatch();
            }
            connection.setAutoCommit(true);
            return true;
        });
    }

    private void bind(PreparedStatement upsert, Row row) throws SQLException {
        CallEntry entry = row.entry;
        SrvccTarget target = entry.target();
        upsert.setString(1, entry.attempt());
        upsert.setLong(2, CallEntry.micros(entry.started()));
        upsert.setString(3, entry.ue());
        upsert.setString(4, entry.procedure());
        upsert.setString(5, entry.variant());
        upsert.setLong(6, entry.durationMillis());
        upsert.setString(7, entry.event());
        upsert.setString(8, entry.result().outcome().toString());
        upsert.setString(9, entry.result().reason());
        upsert.setObject(10, entry.result().cause(), Types.INTEGER);
        upsert.setObject(11, entry.result().srvccCause(), Types.INTEGER);
        upsert.setString(12, entry.detail());
        upsert.setInt(13, entry.completedLate() ? 1 : 0);
        upsert.setString(14, target == null ? null : target.plmn().toString());
        upsert.setObject(15, target == null ? null : target.lac(), Types.INTEGER);
        upsert.setObject(16, target == null ? null : target.rncId(), Types.INTEGER);
        upsert.setObject(17, target == null ? null : target.cellId(), Types.INTEGER);
        upsert.setObject(18, target == null ? null : target.rac(), Types.INTEGER);
        upsert.setString(19, String.join(" ", entry.peers()));
        upsert.setString(20, entry.peerName());
        upsert.setObject(21, entry.responseMicros(), Types.BIGINT);
        upsert.setInt(22, entry.retransmissions());
        upsert.setBytes(23, row.ladder);
        upsert.setInt(24, lastDigits(entry.ue()));
        upsert.setString(25, database.owner());
    }

    private static Row row(ResultSet row) throws SQLException {
        return new Row(entry(row), row.getBytes("ladder"));
    }

    private static CallEntry entry(ResultSet row) throws SQLException {
        String plmn = row.getString(14);
        String peers = row.getString(19);
        return new CallEntry(
                row.getString(1),
                row.getString(3),
                row.getString(4),
                row.getString(5),
                CallEntry.instant(row.getLong(2)),
                row.getLong(6),
                row.getString(7),
                new CallResult(
                        OUTCOMES.getOrDefault(row.getString(8), CallOutcome.CUT_OFF),
                        row.getString(9),
                        integer(row, 10),
                        integer(row, 11)),
                row.getString(12),
                row.getInt(13) != 0,
                plmn == null
                        ? null
                        : new SrvccTarget(
                                Plmn.parse(plmn), row.getInt(15), integer(row, 16), integer(row, 17), integer(row, 18)),
                peers.isEmpty() ? List.of() : List.of(peers.split(" ", -1)),
                row.getString(20),
                row.getObject(21) instanceof Number micros ? micros.longValue() : null,
                row.getInt(22));
    }

    private static @Nullable Integer integer(ResultSet row, int column) throws SQLException {
        return row.getObject(column) instanceof Number number ? number.intValue() : null;
    }

    /** The record of an attempt that began no earlier than {@code oldest}. */
    Optional<CallEntry.View> view(String attempt, Instant oldest) throws IOException {
        return all(ROWS + " AND attempt = ?", CallTable::row, database.owner(), attempt).stream()
                .findFirst()
                .filter(row -> !row.entry.started().isBefore(oldest))
                .map(row -> row.entry.view(LadderCodec.decode(row.ladder, row.entry.started())));
    }

    /** The conditions of a search. One whose value is null is left out. */
    private static final class Where {
        final List<String> conditions = new ArrayList<>();
        final List<Object> values = new ArrayList<>();

        void add(String condition, @Nullable Object value) {
            if (value != null) {
                addAll(condition, value);
            }
        }

        void addAll(String condition, Object... own) {
            conditions.add("(" + condition + ")");
            Collections.addAll(values, own);
        }
    }

    private Where where(RecordSearch search, RecordSearch.@Nullable Place after, Instant oldest) {
        Where where = new Where();
        where.add("engine = ?", database.owner());
        // One bound at each end, as SQLite would take either of two for the index.
        long from = Math.max(CallEntry.micros(oldest), search.since() == null ? 0 : CallEntry.micros(search.since()));
        long to = search.until() == null ? Long.MAX_VALUE : CallEntry.micros(search.until()) - 1;
        where.addAll("started BETWEEN ? AND ?", from, after == null ? to : Math.min(to, after.micros()));
        if (after != null) {
            where.addAll("started <> ? OR attempt < ?", after.micros(), after.attempt());
        }
        if (search.ue() != null) {
            String ue = search.ue().toString();
            where.add("ue_digits = ?", lastDigits(ue));
            where.add("ue LIKE ?", identity(ue) + (search.ue().mei() == null ? "" : "%"));
        }
        if (search.peers() != null) {
            where.addAll(
                    String.join(" OR ", Collections.nCopies(search.peers().size(), "(' ' || peers || ' ') LIKE ?")),
                    search.peers().stream().map(peer -> "% " + peer + " %").toArray());
        }
        if (RecordSearch.ANY_FAILURE.equals(search.outcome())) {
            where.addAll("outcome IN (" + marks(FAILURES.length) + ")", FAILURES);
        } else {
            where.add("? IN (outcome, event)", search.outcome());
        }
        where.add("lac = ?", search.lac());
        where.add("reason = ?", search.reason());
        where.add("cause = ?", search.cause());
        where.add("srvcc_cause = ?", search.srvccCause());
        return where;
    }

    /** Newest first, and none that began before {@code oldest}. */
    List<CallEntry> find(RecordSearch search, RecordSearch.@Nullable Place after, int limit, Instant oldest)
            throws IOException {
        Where where = where(search, after, oldest);
        String sql = "SELECT " + ENTRY + " FROM mme_call WHERE " + String.join(" AND ", where.conditions)
                + " ORDER BY started DESC, attempt DESC LIMIT " + limit;
        return all(sql, CallTable::entry, where.values.toArray());
    }

    /** In the order of their attempts, with their ladders. */
    List<Row> rowsAfter(String attempt, int limit) throws IOException {
        return all(
                ROWS + " AND attempt > ? ORDER BY attempt LIMIT " + limit, CallTable::row, database.owner(), attempt);
    }

    private <T> List<T> all(String sql, Database.RowReader<T> reader, Object... values) throws IOException {
        Database.RowReader<List<T>> each = rows -> {
            List<T> found = new ArrayList<>();
            do {
                found.add(reader.read(rows));
            } while (rows.next());
            return found;
        };
        return database.read(connection -> Optional.ofNullable(Database.ask(connection, sql, each, values)))
                .orElse(List.of());
    }

    long count() throws IOException {
        return database.write(connection -> requireNonNull(Database.ask(
                connection,
                "SELECT count(*) FROM mme_call WHERE engine = ?",
                row -> row.getLong(1),
                database.owner())));
    }

    /** Deletes at most {@code limit} of the oldest records that began before a time, and returns how many. */
    int deleteOldest(long limit, long beforeMicros) throws IOException {
        return database.write(connection -> deleteOldest(connection, limit, beforeMicros));
    }

    private int deleteOldest(Connection connection, long limit, long beforeMicros) throws SQLException {
        try (PreparedStatement delete = connection.prepareStatement("""
                DELETE FROM mme_call WHERE engine = ? AND attempt IN (
                  SELECT attempt FROM mme_call WHERE engine = ? AND started < ? ORDER BY started LIMIT ?)""")) {
            delete.setString(1, database.owner());
            delete.setString(2, database.owner());
            delete.setLong(3, beforeMicros);
            delete.setLong(4, limit);
            return delete.executeUpdate();
        }
    }
}
