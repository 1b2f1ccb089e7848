package org.mmeengine.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A PostgreSQL server of the test's own, from Debian's package. Without that its tests are skipped, or fail when {@code CI=true}. */
public final class PostgresServer implements AutoCloseable {
    public static final String USER = "mme";
    public static final String PASSWORD = "a-password-for-tests";

    private final Path programs = programs();
    private final Path folder = Files.createTempDirectory("mme-postgres");
    private final String address;
    private final int port;

    public PostgresServer() throws IOException, InterruptedException {
        this("127.0.0.1");
    }

    public PostgresServer(String address) throws IOException, InterruptedException {
        this.address = address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(address))) {
            port = free.getLocalPort();
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Files.writeString(folder.resolve("password"), PASSWORD);
        Files.writeString(folder.resolve("hba"), "host all all samenet scram-sha-256\n");
        run(program("initdb"), "-D", "data", "-U", USER, "--pwfile=password", "--no-sync", "--no-locale", "-E", "UTF8");
        start();
    }

    public static Path programs() {
        Path found = IntStream.iterate(30, version -> version >= 13, version -> version - 1)
                .mapToObj(version -> Path.of("/usr/lib/postgresql/" + version + "/bin"))
                .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                .findFirst()
                .orElse(null);
        String missing = "PostgreSQL is not in /usr/lib/postgresql";
        assertThat(found != null || !"true".equals(System.getenv("CI")))
                .as(missing)
                .isTrue();
        assumeTrue(found != null, missing);
        return found;
    }

    private String program(String name) {
        return programs.resolve(name).toString();
    }

    /** The server refuses to run as root. */
    private void run(String... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(words));
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(0, List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
        }
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s: %s", command, output).isZero();
    }

    public void start() throws IOException, InterruptedException {
        String options = "-h " + address + " -p " + port + " -k '' -c hba_file=" + folder.resolve("hba");
        run(program("pg_ctl"), "start", "-w", "-D", "data", "-l", "log", "-o", options);
    }

    /** As in a crash. */
    public void stop() throws IOException, InterruptedException {
        run(program("pg_ctl"), "stop", "-w", "-D", "data", "-m", "immediate");
    }

    public String url() {
        return url("postgres");
    }

    public String url(String database) {
        return "jdbc:postgresql://" + address + ":" + port + "/" + database;
    }

    public Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(url(database), USER, PASSWORD);
    }

    /** Runs a statement, and gives the first value of its answer, if it has one. */
    public String ask(String database, String sql) throws SQLException {
        try (Connection connection = connect(database);
                Statement statement = connection.createStatement()) {
            ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
            return rows != null && rows.next() ? rows.getString(1) : null;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (Files.exists(folder.resolve("data/postmaster.pid"))) {
                stop();
            }
            run("rm", "-rf", "data", "log", "password", "hba");
            Files.delete(folder);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
