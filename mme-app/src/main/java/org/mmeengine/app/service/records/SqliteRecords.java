package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.store.postgres.Database;

/** The records' own file in the state folder. The format's version is SQLite's {@code user_version}. */
final class SqliteRecords implements RecordDatabase {
    static final String FILE = "records.db";

    private static final int VERSION = 1;
    private static final int PAGE_OCTETS = 4096;
    private static final int MAX_LOG_PAGES = 8192;

    private final Path file;
    private final long logPages;
    private final Session writer = new Session();
    private final Session reader = new Session();

    /** The write-ahead log gets a twentieth of {@code maxOctets}. */
    SqliteRecords(Path folder, long maxOctets) {
        file = folder.resolve(FILE).toAbsolutePath();
        logPages = Math.min(MAX_LOG_PAGES, maxOctets / 20 / PAGE_OCTETS);
    }

    private final class Session {
        private @Nullable Connection connection;

        synchronized <T> T call(Database.Work<T> work) throws IOException {
            try {
                if (connection == null) {
                    restrictToOwner();
                    connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                    prepare(connection);
                }
                return work.run(connection);
            } catch (SQLException e) {
                close();
                throw new IOException(file + ": " + e.getMessage(), e);
            }
        }

        synchronized void close() throws IOException {
            Connection open = connection;
            connection = null;
            try {
                if (open != null) {
                    open.close();
                }
            } catch (SQLException e) {
                throw new IOException(file + ": " + e.getMessage(), e);
            }
        }
    }

    /** SQLite gives its other files the mode of this one. */
    private synchronized void restrictToOwner() throws IOException {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            var ownerOnly = PosixFilePermissions.fromString("rw-------");
            if (!Files.exists(file)) {
                Files.createFile(file, PosixFilePermissions.asFileAttribute(ownerOnly));
            } else if (Files.isRegularFile(file)) {
                Files.setPosixFilePermissions(file, ownerOnly);
            }
        }
    }

    private synchronized void prepare(Connection connection) throws SQLException {
        long version = pragma(connection, "user_version");
        if (version != 0 && version != VERSION) {
            throw new SQLException("it has format version " + version + ", and this release knows " + VERSION
                    + "; run the release that made it, or move it away");
        }
        if (version == 0) {
            Database.execute(connection, "PRAGMA auto_vacuum = FULL");
            Database.execute(connection, "PRAGMA journal_mode = WAL");
            connection.setAutoCommit(false);
            for (String statement : CallTable.DEFINITION.split(";\n", -1)) {
                Database.execute(connection, statement);
            }
            Database.execute(connection, "PRAGMA user_version = " + VERSION);
            connection.setAutoCommit(true);
        }
        for (String setting : List.of(
                "secure_delete = ON",
                "synchronous = NORMAL",
                "temp_store = MEMORY",
                "cache_size = -16384",
                "busy_timeout = 1000",
                "wal_autocheckpoint = " + logPages,
                "journal_size_limit = " + logPages * PAGE_OCTETS)) {
            Database.execute(connection, "PRAGMA " + setting);
        }
    }

    private static long pragma(Connection connection, String name) throws SQLException {
        return requireNonNull(Database.ask(connection, "PRAGMA " + name, row -> row.getLong(1)));
    }

    @Override
    public String owner() {
        // The state folder has one owner, whatever its address.
        return "";
    }

    @Override
    public <T> T write(Database.Work<T> work) throws IOException {
        return writer.call(work);
    }

    @Override
    public <T> T read(Database.Work<T> work) throws IOException {
        return reader.call(work);
    }

    @Override
    public long octets(Connection connection) throws SQLException {
        return pragma(connection, "page_count") * pragma(connection, "page_size");
    }

    /** A deletion zeroes the rows in the newest copy of their pages, and the log holds the older copies. */
    @Override
    public boolean erase(Connection connection) throws SQLException {
        return pragma(connection, "wal_checkpoint(TRUNCATE)") == 0;
    }

    @Override
    public void close() throws IOException {
        reader.close();
        writer.close();
    }
}
