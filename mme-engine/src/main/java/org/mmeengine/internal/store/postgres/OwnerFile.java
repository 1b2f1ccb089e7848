package org.mmeengine.internal.store.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * {@code state.owner} in the state folder, if there is one. It names this machine's latest runs, and is empty while the
 * store is behind. So a start after a crash knows that the store is whole if the database's last owner is named here.
 */
final class OwnerFile {
    private final @Nullable Path file;

    OwnerFile(@Nullable Path folder) {
        file = folder == null ? null : folder.resolve("state.owner");
    }

    boolean exists() {
        return file != null && Files.exists(file);
    }

    boolean names(String owner) throws IOException {
        return file != null
                && Files.exists(file)
                && Files.readAllLines(file, ISO_8859_1).contains(owner);
    }

    /** Without the file the engine still works, so a failure is only logged. */
    void write(List<String> owners) {
        try {
            if (file != null) {
                Files.write(file, owners, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(PostgresStore.class)
                    .warn("A crash may lose the state, as {} cannot be written: {}", file, e.toString());
        }
    }

    /** This needs no room on the disk. */
    void empty() throws IOException {
        if (file != null && Files.exists(file)) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.truncate(0).force(true);
            }
        }
    }
}
