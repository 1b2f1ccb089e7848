package org.mmeengine.app.service.records;

import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.mmeengine.internal.store.postgres.Database;

/** What differs between SQLite and PostgreSQL for the {@link CallTable}. It connects when asked, and again after a failure. */
interface RecordDatabase extends Closeable {
    /** Whose records these are, as engines may share a database. */
    String owner();

    /** Makes the table first, if there is none. For one thread. */
    <T> T write(Database.Work<T> work) throws IOException;

    /** On a connection of its own, so that a long search holds up no write. */
    <T> T read(Database.Work<T> work) throws IOException;

    /** The room that the owner's records take, with their indexes. */
    long octets(Connection connection) throws SQLException;

    /** Removes what is left of deleted rows. False if that must be tried again. */
    boolean erase(Connection connection) throws SQLException;
}
