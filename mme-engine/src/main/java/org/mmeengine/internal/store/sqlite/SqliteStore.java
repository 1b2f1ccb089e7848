package org.mmeengine.internal.store.sqlite;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.store.DamagedStoreException;
import org.mmeengine.model.Bytes;
import org.slf4j.LoggerFactory;

/**
 * The records in {@code state.db}, an SQLite file in WAL mode. Commits are not synced one by one, so they outlive the
 * process but perhaps not the machine; a {@link CommitMarker} tells which. Nothing is written to the file before the first
 * change, so a store that is refused stays as it is.
 */
public final class SqliteStore implements StateStore {
    private static final int VERSION = 1;

    /** "MMEs", for {@code file}(1) and against a foreign database. */
    private static final int APPLICATION_ID = 0x4d4d4573;

    /** The record that counts the commits. The engine's own keys are positive. */
    private static final long COMMITS = 0;

    /** SQLITE_IOERR, SQLITE_FULL and SQLITE_CANTOPEN. */
    private static final Set<Integer> NO_ROOM = Set.of(10, 13, 14);

    private static final String READ_ONLY = "65";
    private static final String READ_WRITE = "66";

    private final Path file;
    private final CommitMarker marker;
    private final WriteAheadLog log;
    private @Nullable Connection reader;
    private @Nullable Writer writer;
    private long commits;

    private record Writer(Connection connection, PreparedStatement put, PreparedStatement delete) {}

    /** The caller holds the folder's lock. */
    public SqliteStore(Path folder, LongSupplier nanoTime) {
        log = new WriteAheadLog(folder.resolve("state.db-wal"), nanoTime);
        file = folder.resolve("state.db");
        marker = new CommitMarker(folder);
    }

    /** A run without the store makes all that it holds untrue. */
    public static void outdate(Path folder) throws IOException {
        new CommitMarker(folder).delete();
    }

    @Override
    public boolean open() throws IOException {
        SqliteDriver.require();
        for (Path own : List.of(file, beside("-wal"), beside("-shm"), marker.file())) {
            if (Files.exists(own) && !(Files.isReadable(own) && Files.isWritable(own))) {
                throw new IOException(
                        own + " belongs to " + Files.getOwner(own).getName()
                                + ", and this user cannot write to it; run as that user, or give the folder's files to this one");
            }
        }
        // A rollback journal is what a kill leaves of the very first write. Only a writer can clear it away.
        if (!Files.exists(file) || (Files.exists(beside("-journal")) && !marker.sawCommits())) {
            return false;
        }
        try {
            reader = connectToRead();
            if (!isOurs(reader)) {
                return false;
            }
            read(
                    COMMITS,
                    COMMITS,
                    (key, count) -> commits = ByteBuffer.wrap(count.toArray()).getLong());
            return marker.vouchesFor(commits);
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    /** A full disk has no room for the index that connections share, and a connection that locks the file needs none. */
    private Connection connectToRead() throws SQLException {
        Connection shared = connect(READ_ONLY);
        try {
            ask(shared, "PRAGMA user_version");
            return shared;
        } catch (SQLException e) {
            shared.close();
            if (!NO_ROOM.contains(e.getErrorCode() & 0xff)) {
                throw e;
            }
            Connection alone = connect(READ_WRITE);
            ask(alone, "PRAGMA locking_mode = EXCLUSIVE");
            return alone;
        }
    }

    /** False for a file that a crash left before its first commit. */
    private boolean isOurs(Connection database) throws SQLException, IOException {
        int version = Integer.parseInt(ask(database, "PRAGMA user_version"));
        if (version == 0 && ask(database, "SELECT count(*) FROM sqlite_master").equals("0") && !marker.sawCommits()) {
            return false;
        }
        if (version > VERSION) {
            throw new IOException(file + " has format version " + version
                    + ", from a newer release; run that release, or move the file away to start afresh");
        }
        if (version != VERSION || Integer.parseInt(ask(database, "PRAGMA application_id")) != APPLICATION_ID) {
            throw new DamagedStoreException(this, "it is empty, or not this engine's");
        }
        String finding = ask(database, "PRAGMA quick_check(1)");
        if (!finding.equals("ok")) {
            throw new DamagedStoreException(this, finding.replaceAll("\\s+", " "));
        }
        return true;
    }

    /** The codes are SQLITE_ERROR, for a table that is gone, SQLITE_CORRUPT and SQLITE_NOTADB. */
    private IOException unreadable(SQLException e) {
        boolean damaged = Set.of(1, 11, 26).contains(e.getErrorCode() & 0xff);
        return damaged
                ? new DamagedStoreException(this, String.valueOf(e.getMessage()))
                : new IOException(file + " cannot be read: " + e.getMessage(), e);
    }

    private Connection connect(String mode) throws SQLException {
        Properties options = new Properties();
        options.setProperty("open_mode", mode);
        options.setProperty("busy_timeout", "50");
        options.setProperty("jdbc.get_generated_keys", "false");
        return DriverManager.getConnection("jdbc:sqlite:" + file.toUri(), options);
    }

    static String ask(Connection database, String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            ResultSet rows = statement.getResultSet();
            return rows.next() ? rows.getString(1) : "";
        }
    }

    @Override
    public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> records) throws IOException {
        Connection database = writer != null ? writer.connection : reader;
        if (database == null) {
            return;
        }
        try (PreparedStatement select =
                database.prepareStatement("SELECT key, value FROM records WHERE key BETWEEN ? AND ? ORDER BY key")) {
            select.setLong(1, firstKey);
            select.setLong(2, lastKey);
            ResultSet rows = select.executeQuery();
            while (rows.next()) {
                records.accept(rows.getLong(1), Bytes.of(requireNonNullElse(rows.getBytes(2), new byte[0])));
            }
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    /** By deleting the files, which needs no room on the disk. */
    @Override
    public void clear() throws IOException {
        marker.delete();
        marker.close();
        commits = 0;
        try {
            closeReader();
            closeWriter();
        } catch (SQLException e) {
            throw unwritable(e);
        }
        for (String suffix : List.of("-wal", "-shm", "-journal", "")) {
            Files.deleteIfExists(beside(suffix));
        }
        try {
            // Now, so that the first call does not wait for the driver to load and the file to be made.
            writer();
        } catch (SQLException | IOException diskIsStillFull) {
            // The first write says so, and the engine goes on without the store.
        }
    }

    @Override
    public void markBehind() throws IOException {
        marker.markBehind();
    }

    @Override
    public void markWhole() throws IOException {
        marker.markWhole(commits);
    }

    private Path beside(String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    private Writer writer() throws SQLException, IOException {
        if (writer == null) {
            // SQLite gives new log and index files the permissions of this one.
            CommitMarker.createOwnerOnly(file);
            for (Path left : List.of(beside("-wal"), beside("-shm"))) {
                if (Files.exists(left)) {
                    CommitMarker.createOwnerOnly(left);
                }
            }
            closeReader();
            Connection database = connect(READ_WRITE);
            try {
                writer = prepare(database);
            } catch (SQLException e) {
                database.close();
                throw e;
            }
        }
        return writer;
    }

    private static Writer prepare(Connection database) throws SQLException {
        for (String sql : List.of(
                // The file shrinks with its records, and what they said of subscribers is overwritten.
                "PRAGMA auto_vacuum = FULL",
                "PRAGMA secure_delete = ON",
                "PRAGMA journal_mode = WAL",
                "PRAGMA synchronous = " + (CommitMarker.knowsTheBoot() ? "NORMAL" : "FULL"),
                "PRAGMA wal_autocheckpoint = 4096",
                "PRAGMA journal_size_limit = 33554432",
                "PRAGMA temp_store = MEMORY",
                "BEGIN",
                "CREATE TABLE IF NOT EXISTS records (key INTEGER PRIMARY KEY, value BLOB NOT NULL)",
                "PRAGMA application_id = " + APPLICATION_ID,
                "PRAGMA user_version = " + VERSION,
                "COMMIT")) {
            ask(database, sql);
        }
        return new Writer(
                database,
                database.prepareStatement("INSERT OR REPLACE INTO records VALUES (?, ?)"),
                database.prepareStatement("DELETE FROM records WHERE key = ?"));
    }

    @Override
    public void write(List<Change> changes) throws IOException {
        try {
            Writer to = writer();
            log.requireRoom(to.connection);
            marker.begin(commits);
            ask(to.connection, "BEGIN IMMEDIATE");
            for (Change change : changes) {
                if (change.value() == null) {
                    to.delete.setLong(1, change.key());
                    to.delete.addBatch();
                } else {
                    put(to, change.key(), change.value().toArray());
                }
            }
            put(
                    to,
                    COMMITS,
                    ByteBuffer.allocate(Long.BYTES).putLong(commits + 1).array());
            to.delete.executeBatch();
            to.put.executeBatch();
            ask(to.connection, "COMMIT");
            marker.saw(++commits);
            log.emptyIfDue(to.connection);
        } catch (SQLException | RuntimeException e) {
            throw unwritable(e);
        }
    }

    private static void put(Writer to, long key, byte[] value) throws SQLException {
        to.put.setLong(1, key);
        to.put.setBytes(2, value);
        to.put.addBatch();
    }

    /** Closing rolls back, and the driver's statements do not outlive an error. The next write connects again. */
    private IOException unwritable(Exception cause) {
        try {
            closeWriter();
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
        return new IOException(file + ": " + cause.getMessage(), cause);
    }

    private void closeReader() throws SQLException {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }

    private void closeWriter() throws SQLException {
        Writer open = writer;
        writer = null;
        if (open != null) {
            open.connection.close();
        }
    }

    @Override
    public void close() throws IOException {
        try (marker) {
            closeReader();
            if (writer != null) {
                try {
                    log.empty(writer.connection);
                    compactOldFile(writer.connection);
                } finally {
                    closeWriter();
                }
                // A reader may have kept the checkpoint from syncing them.
                for (Path written : List.of(beside("-wal"), file)) {
                    if (Files.exists(written)) {
                        try (FileChannel channel = FileChannel.open(written, StandardOpenOption.WRITE)) {
                            channel.force(true);
                        }
                    }
                }
                marker.sawClose(commits);
            }
        } catch (SQLException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    /** A file that was made without {@code auto_vacuum} gets it by being written anew, which is too slow for a running engine. */
    private void compactOldFile(Connection database) {
        try {
            if (ask(database, "PRAGMA auto_vacuum").equals("0")) {
                ask(database, "VACUUM");
            }
        } catch (SQLException e) {
            LoggerFactory.getLogger(SqliteStore.class).warn("{} could not be compacted: {}", file, e.getMessage());
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
