package org.mmeengine.internal.store.postgres;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/**
 * The tables of one part of the product. {@code mme_schema} holds each part's version, which is the number of its
 * migrations that have run. A released migration is never changed.
 */
public record Schema(String part, List<String> migrations) {
    static final Schema STATE = new Schema("state", List.of("""
            CREATE TABLE mme_engine (
              name text PRIMARY KEY,
              id integer GENERATED ALWAYS AS IDENTITY,
              epoch bigint NOT NULL DEFAULT 0,
              owner text NOT NULL DEFAULT 'nobody',
              writes bigint NOT NULL DEFAULT 0,
              heartbeats bigint NOT NULL DEFAULT 0,
              behind boolean NOT NULL DEFAULT true,
              whole_until timestamptz NOT NULL DEFAULT '-infinity',
              standby_seen timestamptz NOT NULL DEFAULT '-infinity'
            ) WITH (fillfactor = 10);
            CREATE TABLE mme_record (
              engine integer NOT NULL,
              key bigint NOT NULL,
              value bytea NOT NULL,
              PRIMARY KEY (engine, key)
            ) WITH (vacuum_truncate = false);
            ALTER TABLE mme_record ALTER value SET STORAGE EXTERNAL"""));

    /** "MMEs". Engines that start together take turns on this advisory lock. */
    private static final int LOCK = 0x4d4d4573;

    /** Brings the tables up to date, in one transaction, and returns the version. */
    public int migrate(Connection database) throws SQLException {
        if (version(database) < migrations.size()) {
            database.setAutoCommit(false);
            Database.execute(database, "SET LOCAL idle_in_transaction_session_timeout = '5s'");
            Database.execute(database, "SELECT pg_advisory_xact_lock(?)::text", LOCK);
            Database.execute(
                    database,
                    "CREATE TABLE IF NOT EXISTS mme_schema (part text PRIMARY KEY, version integer NOT NULL)");
            for (String migration : migrations.subList(version(database), migrations.size())) {
                for (String statement : migration.split(";\n", -1)) {
                    Database.execute(database, statement);
                }
            }
            Database.execute(
                    database,
                    "INSERT INTO mme_schema VALUES (?, ?) ON CONFLICT (part) DO UPDATE SET version = excluded.version",
                    part,
                    migrations.size());
            database.setAutoCommit(true);
        }
        return migrations.size();
    }

    private int version(Connection database) throws SQLException {
        if (Database.ask(database, "SELECT 1 WHERE to_regclass('mme_schema') IS NOT NULL", row -> true) == null) {
            return 0;
        }
        int version = requireNonNullElse(
                Database.ask(database, "SELECT version FROM mme_schema WHERE part = ?", row -> row.getInt(1), part), 0);
        if (version < 0 || version > migrations.size()) {
            throw new SQLException("its tables have schema version " + version + ", and this release knows "
                    + migrations.size() + "; run the release that made them, or use another database");
        }
        return version;
    }
}
