package org.mmeengine.internal.store.postgres;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run's hold on its engine's row in {@code mme_engine}. Every statement that changes the state first updates that
 * row, and does nothing if the epoch is another. Statements are numbered, so one that was given up and lands late does
 * nothing either. Each is a transaction of its own, so a paused owner holds no lock.
 */
final class Ownership {
    /** A standby reports several times within this. */
    private static final String STANDBY_TIMEOUT = "5 s";

    private static final String STILL_OURS = "name = ? AND epoch = ? AND writes >= ?";

    /** The answer to a takeover or a heartbeat. */
    record Answer(boolean behind, Instant time, boolean hasStandby) {}

    private record Predecessor(int id, long epoch, String owner, long writes) {}

    private final String name;
    private final OwnerFile file;
    private final String run = UUID.randomUUID().toString();
    private volatile Runnable onTakeover = () -> {};
    private volatile int id;
    private volatile long epoch;
    private volatile long acknowledged;
    private long writes;
    private long heartbeats;

    Ownership(String name, OwnerFile file) {
        this.name = name;
        this.file = file;
    }

    void onTakeover(Runnable task) {
        onTakeover = task;
    }

    int id() {
        return id;
    }

    long epoch() {
        return epoch;
    }

    /** Writes this run into the state folder again. */
    void signFolder() {
        file.write(List.of(run));
    }

    /** Makes the row if there is none, and tells the owner that it has a standby. */
    boolean reportStandby(Connection database) throws SQLException {
        addRow(database);
        Database.execute(database, "UPDATE mme_engine SET standby_seen = clock_timestamp() WHERE name = ?", name);
        return true;
    }

    private void addRow(Connection database) throws SQLException {
        Database.execute(database, """
                INSERT INTO mme_engine (name) SELECT ? WHERE NOT EXISTS (SELECT FROM mme_engine WHERE name = ?)
                ON CONFLICT DO NOTHING""", name, name);
    }

    /** A statement whose sender was cut off part way may still hold the row. */
    void endAbandonedStatements(Connection database) throws SQLException {
        Database.execute(database, """
                SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity
                WHERE application_name = current_setting('application_name') AND datname = current_database()
                  AND usename = current_user AND backend_xid IS NOT NULL AND pid <> pg_backend_pid()
                  AND (wait_event = 'ClientRead' OR xact_start < clock_timestamp() - interval '1 s')""");
    }

    /**
     * Takes the next epoch, and judges in the same statement whether the store is whole.
     *
     * @param promise for how long from now a successor may take the store for whole; null for ever
     */
    Answer take(Connection database, @Nullable Duration promise) throws SQLException, IOException {
        endAbandonedStatements(database);
        addRow(database);
        Predecessor last = requireNonNull(Database.ask(
                database,
                "SELECT id, epoch, owner, writes FROM mme_engine WHERE name = ?",
                row -> new Predecessor(row.getInt(1), row.getLong(2), row.getString(3), row.getLong(4)),
                name));
        boolean ranHere = last.owner.equals(run) || file.names(last.owner);
        // First, and with both, so that a crash on either side of the commit loses nothing.
        file.write(ranHere ? List.of(last.owner, run) : List.of(run));
        Answer answer = Database.ask(
                database,
                """
                UPDATE mme_engine
                SET epoch = epoch + 1, owner = ?, writes = writes + 1, heartbeats = 0, standby_seen = '-infinity',
                    behind = behind OR NOT (? OR whole_until > clock_timestamp()),
                    whole_until = CASE WHEN ? THEN 'infinity' ELSE clock_timestamp() + ?::interval END
                WHERE name = ? AND epoch = ?
                RETURNING behind, clock_timestamp(), false, writes""",
                row -> {
                    writes = row.getLong(4);
                    return answer(row);
                },
                run,
                ranHere,
                promise == null,
                (promise == null ? 0 : promise.toMillis()) + " ms",
                name,
                last.epoch);
        if (answer == null) {
            throw new SQLException("another engine has just taken " + name + "; give each its own mme.store.name");
        }
        id = last.id;
        epoch = last.epoch + 1;
        acknowledged = writes;
        return answer;
    }

    private static Answer answer(ResultSet row) throws SQLException {
        return new Answer(
                row.getBoolean(1), row.getObject(2, OffsetDateTime.class).toInstant(), row.getBoolean(3));
    }

    /** {@code wholeUntil} is a timestamp as PostgreSQL reads it. */
    Answer heartbeat(Connection database, boolean behind, String wholeUntil) throws SQLException {
        long number = ++heartbeats;
        Answer answer = Database.ask(
                database,
                "UPDATE mme_engine SET heartbeats = ?, behind = ?, whole_until = ?::timestamptz WHERE heartbeats < ? AND "
                        + STILL_OURS
                        + " RETURNING behind, clock_timestamp(), standby_seen > clock_timestamp() - ?::interval",
                Ownership::answer,
                number,
                behind,
                wholeUntil,
                number,
                name,
                epoch,
                acknowledged,
                STANDBY_TIMEOUT);
        if (answer == null) {
            throw whyNotOurs(database);
        }
        return answer;
    }

    /** Runs the changes, which are queries of a WITH clause, for the engine whose {@code id} is in the table {@code owner}. */
    long change(Connection database, String changes, Object... parameters) throws SQLException {
        long number = ++writes;
        Object[] all = Stream.concat(Stream.of(number, number, name, epoch, acknowledged), Stream.of(parameters))
                .toArray();
        String sql = "WITH owner AS (UPDATE mme_engine SET writes = ? WHERE writes < ? AND " + STILL_OURS
                + " RETURNING id), " + changes + " SELECT FROM owner";
        if (Database.ask(database, sql, row -> true, all) == null) {
            throw whyNotOurs(database);
        }
        acknowledged = number;
        return number;
    }

    private SQLException whyNotOurs(Connection database) throws SQLException {
        String successor = "SELECT epoch FROM mme_engine WHERE name = ? AND epoch >= ? AND owner <> ?";
        Long newer = Database.ask(database, successor, row -> row.getLong(1), name, epoch, run);
        if (newer != null) {
            onTakeover.run();
            return new SQLException("another engine has taken " + name + " over, in epoch " + newer);
        }
        Database.execute(database, "UPDATE mme_engine SET behind = true WHERE name = ? AND epoch <= ?", name, epoch);
        return new SQLException("it has lost commits, as after a failover or a restore; restart the engine, which"
                + " then starts empty");
    }
}
