package org.mmeengine.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the restart counter in {@code restart-counter}, as one line: {@code mme-restart-counter VERSION VALUE CRC}.
 * The file is replaced by a rename, so a crash at any moment leaves the old value or the new. A lock on {@code lock}
 * keeps a second engine out of the folder.
 */
public final class RestartCounterFile implements Closeable {
    private static final Pattern LINE = Pattern.compile("mme-restart-counter ([0-9]{1,4}) ([0-9]{1,3}) \\p{XDigit}{8}");
    private static final int LONGEST = 1024;

    /** Closing any channel on a file drops all of the process's locks on it, so this JVM must not even try twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private @Nullable Path held;
    private @Nullable FileChannel lock;

    public RestartCounterFile(Path folder) {
        this.folder = folder;
    }

    /** Null if there is no file. */
    public @Nullable Integer read() throws IOException {
        Path file = claim();
        return Files.exists(file) ? read(file) : null;
    }

    /** Takes the folder for this engine, and returns the counter's file. */
    public Path claim() throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException("the state folder " + folder + " is a file");
        }
        if (held == null) {
            lock(Files.createDirectories(folder).toRealPath());
        }
        return folder.resolve("restart-counter");
    }

    public void write(int counter) throws IOException {
        Path file = claim();
        Path next = folder.resolve("restart-counter.new");
        String text = line(counter) + "\n";
        try {
            Files.writeString(
                    next,
                    text,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
        } catch (IOException diskIsFull) {
            if (!Files.exists(file)) {
                throw diskIsFull;
            }
            // The old file has its block already, and a disk writes so few octets whole. Spaces cover a longer line.
            Files.writeString(file, text + "  ", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            return;
        }
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        syncFolder(folder);
    }

    private void lock(Path real) throws IOException {
        if (HELD.add(real)) {
            held = real;
            lock = FileChannel.open(real.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (lock.tryLock() != null) {
                    return;
                }
            } catch (OverlappingFileLockException heldByAnotherClassLoader) {
                // Falls through to the same message.
            }
        }
        throw new IOException("the state folder " + folder + " is in use by another engine; give each its own");
    }

    private static int read(Path file) throws IOException {
        String text = Files.size(file) > LONGEST ? "" : new String(Files.readAllBytes(file), UTF_8).strip();
        Matcher match = LINE.matcher(text);
        if (match.lookingAt() && !match.group(1).equals("1")) {
            throw new IOException(
                    file + " has format version " + match.group(1) + ", which this release does not know");
        }
        int counter = match.matches() ? Integer.parseInt(match.group(2)) : -1;
        if (counter < 0 || counter > 255 || !line(counter).equals(text)) {
            throw new IOException(
                    file
                            + " is damaged; restore it, or delete it and set mme.restart-counter above the value that peers last saw");
        }
        return counter;
    }

    private static String line(int counter) {
        String content = "mme-restart-counter 1 " + counter;
        CRC32 crc = new CRC32();
        crc.update(content.getBytes(UTF_8));
        return content + " " + HexFormat.of().toHexDigits((int) crc.getValue());
    }

    /** Makes a rename or deletion durable. Windows cannot open a folder, and needs no such step. */
    public static void syncFolder(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (lock != null) {
                lock.close();
                lock = null;
            }
        } finally {
            if (held != null) {
                HELD.remove(held);
                held = null;
            }
        }
    }
}
