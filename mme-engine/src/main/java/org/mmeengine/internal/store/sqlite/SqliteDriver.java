package org.mmeengine.internal.store.sqlite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells in a line why SQLite's driver could not load. The driver itself would log a trace for each thing that it tries. */
final class SqliteDriver {
    private static volatile boolean checked;

    private SqliteDriver() {}

    static void require() throws IOException {
        if (checked) {
            return;
        }
        try {
            Class.forName("org.sqlite.JDBC");
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            throw new IOException("a durable engine needs org.xerial:sqlite-jdbc; add that dependency", e);
        }
        if (System.getProperty("org.sqlite.lib.path") == null) {
            requireRunnable(Path.of(System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir"))));
        }
        checked = true;
    }

    /** The driver unpacks its native library into the folder, and loads it from there. */
    private static void requireRunnable(Path folder) throws IOException {
        Path probe;
        try {
            probe = Files.createTempFile(folder, "sqlite-", ".probe");
        } catch (IOException e) {
            throw unfit(folder, "cannot be written to");
        }
        try {
            if (probe.toFile().setExecutable(true) && !Files.isExecutable(probe)) {
                throw unfit(folder, "is mounted noexec");
            }
        } finally {
            Files.delete(probe);
        }
    }

    private static IOException unfit(Path folder, String why) {
        return new IOException("SQLite cannot load its library from the temporary folder " + folder + ", which " + why
                + "; name another with -Dorg.sqlite.tmpdir=FOLDER in JAVA_OPTS");
    }
}
