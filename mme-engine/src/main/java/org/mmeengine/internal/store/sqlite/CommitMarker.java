package org.mmeengine.internal.store.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.store.RestartCounterFile;

/**
 * Tells whether an SQLite store has lost its tail. {@code state.witness} has one line: the number of the last commit,
 * and either {@code synced} or the boot of the machine in which it was made. A commit that is not synced is safe for as
 * long as that boot lasts.
 */
final class CommitMarker implements Closeable {
    private static final String SYNCED = "synced";
    private static final Pattern LINE = Pattern.compile("([0-9]{1,18}) (\\S+)\\s*");
    private static final int LENGTH = 64;
    private static final @Nullable String BOOT = boot();

    private final Path file;
    private @Nullable FileChannel channel;

    /** While the store is behind there is no file. Another thread sets this, perhaps during a commit. */
    private volatile boolean behind;

    CommitMarker(Path folder) {
        file = folder.toAbsolutePath().resolve("state.witness");
    }

    Path file() {
        return file;
    }

    private static @Nullable String boot() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip();
        } catch (IOException notLinux) {
            return null;
        }
    }

    /** If not, every commit must be synced. */
    static boolean knowsTheBoot() {
        return BOOT != null;
    }

    static void createOwnerOnly(Path file) throws IOException {
        if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return;
        }
        var ownerOnly = PosixFilePermissions.fromString("rw-------");
        if (Files.exists(file)) {
            try {
                Files.setPosixFilePermissions(file, ownerOnly);
            } catch (FileSystemException notTheOwner) {
                // The owner has shared it with a group, as Kubernetes does with a volume.
                if (!Files.isWritable(file)) {
                    throw notTheOwner;
                }
            }
        } else {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(ownerOnly));
        }
    }

    private Matcher line() throws IOException {
        return LINE.matcher(
                Files.exists(file) && Files.size(file) <= LENGTH ? new String(Files.readAllBytes(file), UTF_8) : "");
    }

    boolean sawCommits() throws IOException {
        Matcher line = line();
        return line.matches() && Long.parseLong(line.group(1)) > 0;
    }

    /** Whether a store with so many commits has all that were made. */
    boolean vouchesFor(long commits) throws IOException {
        Matcher line = line();
        return line.matches()
                && commits >= Long.parseLong(line.group(1))
                && (line.group(2).equals(SYNCED) || line.group(2).equals(BOOT));
    }

    /** Before this run's first commit, {@code synced} must be off the disk. */
    void begin(long commits) throws IOException {
        if (channel == null && !behind) {
            createOwnerOnly(file);
            FileChannel opened = FileChannel.open(file, StandardOpenOption.WRITE);
            try {
                write(opened, commits, requireNonNullElse(BOOT, SYNCED)).force(true);
            } catch (IOException e) {
                opened.close();
                throw e;
            }
            channel = opened;
            if (behind) {
                delete();
            }
        }
    }

    void saw(long commits) throws IOException {
        if (channel != null) {
            write(channel, commits, requireNonNullElse(BOOT, SYNCED));
        }
    }

    void sawClose(long commits) throws IOException {
        if (channel != null) {
            write(channel, commits, SYNCED).force(true);
        }
    }

    private static FileChannel write(FileChannel to, long commits, String state) throws IOException {
        String line = commits + " " + state;
        to.write(UTF_8.encode(line + " ".repeat(LENGTH - 1 - line.length()) + "\n"), 0);
        return to;
    }

    /** Deleting works on a full disk. */
    void markBehind() throws IOException {
        behind = true;
        delete();
        RestartCounterFile.syncFolder(requireNonNull(file.getParent()));
    }

    void markWhole(long commits) throws IOException {
        close();
        behind = false;
        begin(commits);
    }

    void delete() throws IOException {
        Files.deleteIfExists(file);
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
            channel = null;
        }
    }
}
