package org.mmeengine.app.lab.capture;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.mmeengine.transport.Datagram;

/** Reads the UDP datagrams of a pcap or pcapng file. It streams, so the file may have any size. */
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
     * @param frame its number from 1; of several fragments, the last one's
     * @param length the payload's length on the wire, which is more than was captured if a part is missing
     */
    public record Packet(long frame, Datagram datagram, int length) {}

    /** How many frames the file had, and which of their link types could not be read. */
    public record Summary(long frames, Set<Integer> unknownLinkTypes) {}

    private Capture() {}

    /**
     * Gives each datagram to the consumer, and passes over all other traffic. It does not close the stream.
     *
     * @throws IOException and nothing else, if the file is no capture, is damaged or cut short, or passes one of the
     *     limits above. The datagrams before that point have been given.
     */
    public static Summary read(InputStream stream, Consumer<Packet> packets) throws IOException {
        InputStream buffered = new BufferedInputStream(stream);
        int magic = magic(buffered);
        CaptureInput in = new CaptureInput(buffered);
        Set<Integer> unknown = new TreeSet<>();
        DatagramFinder datagrams = new DatagramFinder(packets);
        Consumer<Frame> frames = frame -> {
            LinkLayer link = LinkLayer.of(frame.linkType());
            IpPacket ip = link == null ? null : link.unwrap(frame);
            if (ip != null) {
                datagrams.add(ip);
            } else if (link == null) {
                unknown.add(frame.linkType());
            }
        };
        try {
            if (magic == Pcapng.SECTION) {
                Pcapng.read(in, frames);
            } else if (Pcap.startsWith(magic)) {
                Pcap.read(in, frames);
            } else {
                throw new IOException("the file is neither pcap nor pcapng");
            }
        } finally {
            datagrams.finish();
        }
        return new Summary(in.frames(), unknown);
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
