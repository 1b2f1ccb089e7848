package org.mmeengine.internal.store.postgres;

import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection, which is made again when it is lost. Calls take turns, and each has a deadline. */
public final class Database implements Closeable {
    private static final String CONNECT_SECONDS = "3";

    /** It may run twice, as the connection may turn out to be lost when the first run has already had its effect. */
    public interface Work<T> {
        T run(Connection connection) throws SQLException, IOException;
    }

    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final PostgresConfig config;
    private final ScheduledExecutorService timers;
    private final Duration deadline;
    private volatile @Nullable Connection connection;
    private volatile boolean closed;

    public Database(PostgresConfig config, ScheduledExecutorService timers, Duration deadline) {
        this.config = config;
        this.timers = timers;
        this.deadline = deadline;
    }

    /** Runs a statement, and reads its first row if it gives one. */
    public static <T> @Nullable T ask(Connection connection, String sql, RowReader<T> reader, Object... parameters)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setObject(i + 1, parameters[i]);
            }
            if (!statement.execute()) {
                return null;
            }
            ResultSet rows = statement.getResultSet();
            return rows.next() ? reader.read(rows) : null;
        }
    }

    public static void execute(Connection connection, String sql, Object... parameters) throws SQLException {
        ask(connection, sql, row -> true, parameters);
    }

    /** It throws {@link ConnectException} for what may pass by itself, unlike a wrong password. */
    public synchronized <T> T call(Work<T> work) throws IOException {
        boolean reused = connection != null;
        long began = System.nanoTime();
        try {
            return withinDeadline(reused ? connection : connect(), work);
        } catch (SQLException e) {
            disconnect();
            boolean late = System.nanoTime() - began >= deadline.toNanos();
            if (reused && !late && isOutage(e)) {
                // That an old connection is lost says nothing of the database.
                return call(work);
            }
            String problem = config.address() + ": "
                    + (reused && late ? "no answer within " + deadline.toSeconds() + " s" : describe(e));
            throw isOutage(e) ? new ConnectException(problem) : new IOException(problem);
        }
    }

    /** The driver's own timeout covers reading alone, and sending can block too. */
    private <T> T withinDeadline(@Nullable Connection open, Work<T> work) throws SQLException, IOException {
        Future<?> abort = null;
        try {
            if (open == null || closed) {
                throw new SQLException("the store is closed");
            }
            abort = timers.schedule(() -> abort(open), deadline.toNanos(), TimeUnit.NANOSECONDS);
            return work.run(open);
        } catch (RejectedExecutionException e) {
            throw new SQLException("the store is closed", e);
        } finally {
            if (abort != null) {
                abort.cancel(false);
            }
        }
    }

    private @Nullable Connection connect() throws SQLException, IOException {
        try {
            Class.forName("org.postgresql.Driver");
        } catch (ClassNotFoundException e) {
            throw new IOException("a store on PostgreSQL needs org.postgresql:postgresql; add that dependency");
        }
        if (closed) {
            return null;
        }
        Properties options = new Properties();
        options.setProperty("connectTimeout", CONNECT_SECONDS);
        options.setProperty("socketTimeout", CONNECT_SECONDS);
        options.setProperty("tcpKeepAlive", "true");
        // Binary rows from the first use on.
        options.setProperty("prepareThreshold", "-1");
        // A detail may quote a row, which names a subscriber.
        options.setProperty("logServerErrorDetail", "false");
        config.addParametersTo(options);
        Connection made = DriverManager.getConnection(config.address(), options);
        connection = made;
        // The server gives up too, or abandoned statements would pile up behind a lock.
        execute(made, """
                SELECT set_config('application_name', ?, false), set_config('statement_timeout', ?, false),
                       set_config('default_transaction_isolation', 'read committed', false),
                       set_config('tcp_keepalives_idle', '30', false), set_config('jit', 'off', false)""", "mme " + config.name(), String.valueOf(deadline.toMillis()));
        made.setNetworkTimeout(Runnable::run, 0);
        return made;
    }

    /** A lost connection (but not one refused for want of a password), a server short of resources, or one that stops or starts. */
    private static boolean isOutage(SQLException e) {
        return String.valueOf(e.getSQLState()).matches("08(?!004)...|53...|57...");
    }

    private static String describe(SQLException e) {
        String cause = e.getCause() instanceof IOException io ? " (" + io + ")" : "";
        return String.valueOf(e.getMessage()).lines().findFirst().orElse("") + cause;
    }

    private void disconnect() {
        Connection open = connection;
        connection = null;
        if (open != null) {
            abort(open);
        }
    }

    private static void abort(Connection connection) {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException closedAlready) {
            // Nothing is left to free.
        }
    }

    /** Ends a call that hangs, too. */
    @Override
    public void close() {
        closed = true;
        disconnect();
    }
}
