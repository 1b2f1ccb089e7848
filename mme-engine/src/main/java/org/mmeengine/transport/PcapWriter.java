package org.mmeengine.transport;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Set;
import java.util.function.Consumer;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.IpAddress;

/** Writes datagrams as raw IP packets in the pcap format, for Wireshark. Captures hold keys. Safe for any thread. */
public final class PcapWriter implements Consumer<Datagram>, Closeable {
    private static final int MICROSECOND_MAGIC = 0xa1b2c3d4;
    private static final int SNAPSHOT_LENGTH = 262_144;
    private static final int LINKTYPE_RAW = 101;

    private final OutputStream out;

    /** Writes to a stream, which it closes when it is closed. */
    public PcapWriter(OutputStream out) throws IOException {
        this.out = out;
        out.write(ByteBuffer.allocate(24)
                .putInt(MICROSECOND_MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(SNAPSHOT_LENGTH)
                .putInt(LINKTYPE_RAW)
                .array());
    }

    /** Writes a file that only its owner can read, in place of any old one. */
    public static PcapWriter create(Path file) throws IOException {
        Set<StandardOpenOption> options =
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return buffered(Channels.newOutputStream(Files.newByteChannel(file, options)));
        }
        var ownerOnly = PosixFilePermissions.fromString("rw-------");
        if (Files.isRegularFile(file)) {
            Files.setPosixFilePermissions(file, ownerOnly);
        }
        return buffered(Channels.newOutputStream(
                Files.newByteChannel(file, options, PosixFilePermissions.asFileAttribute(ownerOnly))));
    }

    private static PcapWriter buffered(OutputStream file) throws IOException {
        return new PcapWriter(new BufferedOutputStream(file));
    }

    @Override
    public void accept(Datagram datagram) {
        write(datagram.time(), IpPackets.udp(datagram));
    }

    /** Writes a packet of another IP protocol, such as 47 for the GRE of S103. */
    public void writeIp(Instant time, IpAddress from, IpAddress to, int protocol, Bytes payload) {
        write(time, IpPackets.ip(from, to, protocol, payload.toArray()));
    }

    private synchronized void write(Instant time, byte[] packet) {
        try {
            out.write(ByteBuffer.allocate(16)
                    .putInt((int) time.getEpochSecond())
                    .putInt(time.getNano() / 1000)
                    .putInt(packet.length)
                    .putInt(packet.length)
                    .array());
            out.write(packet);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        out.close();
    }
}
