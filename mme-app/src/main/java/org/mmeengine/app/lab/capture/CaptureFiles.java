package org.mmeengine.app.lab.capture;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Sv and S101 datagrams of several captures, in order of time. The files may come in any order and may overlap. Each is
 * open only while its time lasts, so there may be any number.
 */
public final class CaptureFiles {
    private final List<String> files;
    private final FrameCounts counts = new FrameCounts();
    private final TrafficFilter filter = new TrafficFilter(counts);
    private final List<IOException> errors = new ArrayList<>();
    private long octetsRead;

    public CaptureFiles(List<String> files) throws IOException {
        requireAll(files);
        this.files = files.stream().distinct().toList();
    }

    /** Throws for the first that is missing or is a folder. */
    public static void requireAll(List<String> files) throws IOException {
        for (String file : files) {
            if (!file.equals("-") && (!new File(file).exists() || new File(file).isDirectory())) {
                throw new IOException(
                        file + (new File(file).exists() ? ": it is a folder; name the files in it" : ": no such file"));
            }
        }
    }

    /** A file that is damaged gives what it has up to there, and one of the {@link #errors}. */
    public void read(Consumer<Capture.Packet> packets) throws IOException {
        PriorityQueue<Cursor> due = new PriorityQueue<>(
                Comparator.comparing((Cursor cursor) -> cursor.time).thenComparing(cursor -> cursor.file));
        TimeOrder order = new TimeOrder(packets);
        try {
            files.forEach(file -> due.add(new Cursor(file)));
            for (Cursor cursor = due.poll(); cursor != null; cursor = due.poll()) {
                Capture.Packet packet = cursor.take();
                if (!cursor.ended) {
                    due.add(cursor);
                }
                if (packet != null && filter.accepts(packet)) {
                    order.add(files.size() > 1 ? packet.in(cursor.file) : packet);
                }
            }
            order.finish();
        } finally {
            for (Cursor cursor : due) {
                cursor.close();
            }
        }
    }

    public FrameCounts counts() {
        return counts;
    }

    public List<IOException> errors() {
        return errors;
    }

    /** How far the reading has come; null if a pipe hides the size. */
    public @Nullable Double percentRead() {
        return files.stream().allMatch(CaptureFiles::canReopen)
                ? Math.min(
                        100,
                        100.0
                                * octetsRead
                                / Math.max(
                                        1,
                                        files.stream()
                                                .mapToLong(file -> new File(file).length())
                                                .sum()))
                : null;
    }

    private static boolean canReopen(String file) {
        return !file.equals("-") && new File(file).isFile();
    }

    /** A place in one file. */
    private final class Cursor {
        final String file;

        /** That of the next datagram. */
        Instant time = Instant.MIN;

        boolean ended;
        private @Nullable InputStream stream;
        private @Nullable Capture capture;
        private Capture.@Nullable Packet next;

        Cursor(String file) {
            this.file = file;
            if (files.size() > 1 && canReopen(file)) {
                try (InputStream in = CaptureStreams.open(file)) {
                    Capture.Packet first = new Capture(in, new FrameCounts()).next();
                    time = first == null ? time : first.datagram().time();
                } catch (IOException toldWhenItIsRead) {
                    time = Instant.MIN;
                }
            }
        }

        /** Null the first time, when it opens the file. */
        Capture.@Nullable Packet take() throws IOException {
            Capture.Packet taken = next;
            next = null;
            try {
                if (capture == null) {
                    stream = CaptureStreams.open(file, octets -> octetsRead += octets);
                    capture = new Capture(stream, counts);
                }
                next = capture.next();
            } catch (IOException e) {
                errors.add(CaptureStreams.named(file, e));
            }
            if (next == null) {
                close();
            } else {
                time = next.datagram().time();
            }
            return taken;
        }

        void close() throws IOException {
            ended = true;
            if (stream != null) {
                stream.close();
            }
        }
    }
}
