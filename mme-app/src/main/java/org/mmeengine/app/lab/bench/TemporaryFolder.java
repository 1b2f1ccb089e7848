package org.mmeengine.app.lab.bench;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** A temporary folder that is gone at the end, also after Ctrl-C. */
final class TemporaryFolder implements Closeable {
    final Path path = Files.createTempDirectory("mme-load");
    private final Thread hook =
            new Thread(() -> FileSystemUtils.deleteRecursively(path.toFile()), "mme-temporary-folder");

    TemporaryFolder() throws IOException {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(path);
        Runtime.getRuntime().removeShutdownHook(hook);
    }
}
