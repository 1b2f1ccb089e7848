package org.mmeengine.app.lab.capture;

import static java.util.Objects.requireNonNullElse;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** Opens a file, a pipe or, for {@code -}, standard input, and undoes its compression. */
public final class CaptureStreams {
    private static final int BUFFER = 1 << 16;
    private static final int GZIP = 0x1f8b;
    private static final int ZSTD = 0x28b52ffd;

    /** The programs that unpack what we do not, by the first three octets. */
    private static final Map<Integer, String> UNPACKERS = Map.of(
            0xfd377a, "xz -dc", 0x425a68, "bzip2 -dc", 0x04224d, "lz4 -dc", 0x504b03, "unzip -p", 0x377abc, "7z e -so");

    private CaptureStreams() {}

    /** The stream supports {@code mark}. */
    public static InputStream open(String file) throws IOException {
        return open(file, octets -> {});
    }

    /** It tells of the octets that it takes from the file. */
    static InputStream open(String file, LongConsumer progress) throws IOException {
        // Unlike a channel's stream, a FileInputStream can read a pipe.
        InputStream in = new BufferedInputStream(
                new Source(file.equals("-") ? System.in : new FileInputStream(file), progress, !file.equals("-")),
                BUFFER);
        try {
            int magic = Capture.magic(in);
            String unpacker = UNPACKERS.get(magic >>> 8);
            if (unpacker != null) {
                throw new IOException("only gzip and zstd are unpacked here. Pipe it through `" + unpacker
                        + "`, and give - as the file");
            } else if (magic >>> 16 == GZIP) {
                return new BufferedInputStream(new Gzip(in), BUFFER);
            }
            return magic == ZSTD ? new BufferedInputStream(new Zstd(in), BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The error with the name of its file. */
    public static IOException named(String file, IOException e) {
        String name = file.equals("-") ? "standard input" : file;
        return e instanceof FileNotFoundException
                ? e
                : new IOException(name + ": " + requireNonNullElse(e.getMessage(), "it is cut short"), e);
    }

    private static final class Source extends FilterInputStream {
        private final LongConsumer progress;
        private final boolean ours;

        Source(InputStream in, LongConsumer progress, boolean ours) {
            super(in);
            this.progress = progress;
            this.ours = ours;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = in.read(into, offset, length);
            progress.accept(Math.max(0, count));
            return count;
        }

        @Override
        public void close() throws IOException {
            if (ours) {
                in.close();
            }
        }
    }

    /** Java's own takes a pause in a pipe between two joined files for the end, so its source always claims to have more. */
    private static final class Gzip extends GZIPInputStream {
        Gzip(InputStream packed) throws IOException {
            super(
                    new FilterInputStream(packed) {
                        @Override
                        public int available() {
                            return 1;
                        }
                    },
                    BUFFER);
        }

        /** So that a buffer keeps what was unpacked before a damaged part. */
        @Override
        public int available() {
            return 0;
        }
    }

    /** The library's own tells of damage with unchecked exceptions. */
    private static final class Zstd extends FilterInputStream {
        Zstd(InputStream packed) {
            super(new ZstdInputStream(packed));
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                return in.read(into, offset, length);
            } catch (RuntimeException e) {
                throw new IOException("zstd cannot unpack it: " + e.getMessage(), e);
            }
        }
    }
}
