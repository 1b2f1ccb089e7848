package org.mmeengine.app.lab.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.transport.Datagram;

/** Reads the UDP datagrams of a pcap or pcapng file, or of several joined end to end. It streams, so any size will do. */
public final class Capture {
    /** The octets of one frame or block. A larger one is refused before it is read. */
    static final int MAX_RECORD_OCTETS = 16 << 20;

    /** The interfaces of one pcapng section. */
    static final int MAX_INTERFACES = 4096;

    /** The datagrams, of up to 64 KiB each, that wait for a fragment. One more ends the wait of the oldest. */
    static final int MAX_UNFINISHED = 256;

    /**
     * A UDP datagram.
     *
     * @param file the name of its file, if several are read together; else empty
     * @param frame its number from 1; of several fragments, the last one's
     * @param length the payload's length on the wire, which is more than was captured if a part is missing
     */
    public record Packet(String file, long frame, Datagram datagram, int length) {
        public Packet(long frame, Datagram datagram, int length) {
            this("", frame, datagram, length);
        }

        public Packet in(String name) {
            return new Packet(name, frame, datagram, length);
        }
    }

    /** A file format, once its header has been recognised. */
    interface Format {
        /** Reads one record; null if that is no frame. */
        @Nullable
        Frame next() throws IOException;
    }

    private final CaptureInput in;
    private final FrameCounts counts;
    private final Deque<Packet> found = new ArrayDeque<>();
    private final DatagramFinder datagrams;
    private @Nullable Format format;
    private @Nullable IOException failure;
    private boolean ended;

    /** It does not close the stream. */
    Capture(InputStream stream, FrameCounts counts) {
        in = new CaptureInput(stream);
        this.counts = counts;
        datagrams = new DatagramFinder(found::add, counts);
    }

    /**
     * Gives each datagram to the consumer, and counts all other traffic. It does not close the stream.
     *
     * @throws IOException and nothing else, if the file is no capture, is damaged or cut short, or passes one of the
     *     limits above. The datagrams before that point have been given.
     */
    public static void read(InputStream stream, FrameCounts counts, Consumer<Packet> packets) throws IOException {
        Capture capture = new Capture(stream, counts);
        for (Packet packet = capture.next(); packet != null; packet = capture.next()) {
            packets.accept(packet);
        }
    }

    /** Null at the end. */
    @Nullable
    Packet next() throws IOException {
        while (found.isEmpty() && !ended) {
            try {
                ended = !readRecord();
            } catch (IOException e) {
                failure = e;
                ended = true;
            }
            if (ended) {
                datagrams.finish();
            }
        }
        if (found.isEmpty() && failure != null) {
            throw failure;
        }
        return found.poll();
    }

    private boolean readRecord() throws IOException {
        ByteBuffer start = in.peek();
        if (Pcap.startsWith(start.getInt(0)) && (format == null || Pcap.hasVersion(start))) {
            format = new Pcap(in);
        } else if (start.getInt(0) == Pcapng.SECTION && (format == null || Pcapng.hasByteOrder(start))) {
            format = new Pcapng(in);
        } else if (format == null) {
            throw new IOException("the file is neither pcap nor pcapng");
        }
        if (!in.hasMore()) {
            return false;
        }
        Frame frame = format.next();
        if (frame != null) {
            unwrap(frame);
        }
        return true;
    }

    private void unwrap(Frame frame) {
        counts.addFrame(frame.time());
        LinkLayer link = LinkLayer.of(frame.linkType());
        IpPacket ip = link == null ? null : link.unwrap(frame);
        if (ip != null) {
            datagrams.add(ip);
        } else if (link == null) {
            counts.passOverLinkType(frame.linkType());
        } else {
            counts.passOver("not IP");
        }
    }

    public static boolean startsWith(int magic) {
        return magic == Pcapng.SECTION || Pcap.startsWith(magic);
    }

    /** The first four octets, which stay in the stream. */
    public static int magic(InputStream markable) throws IOException {
        markable.mark(4);
        byte[] start = Arrays.copyOf(markable.readNBytes(4), 4);
        markable.reset();
        return ByteBuffer.wrap(start).getInt();
    }
}
