package org.mmeengine.app.lab.capture;

import static java.lang.Integer.toUnsignedLong;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.function.Consumer;

/** The pcap file format, in either byte order, with microseconds or nanoseconds. */
final class Pcap {
    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;

    private Pcap() {}

    static boolean startsWith(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    private static boolean isMagic(int magic) {
        return magic == MICROSECONDS || magic == NANOSECONDS;
    }

    static void read(CaptureInput in, Consumer<Frame> frames) throws IOException {
        ByteBuffer header = in.take(24);
        in.order = isMagic(header.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        header.order(in.order);
        long nanosPerTick = header.getInt(0) == NANOSECONDS ? 1 : 1000;
        // The upper bits describe the frame check sequence.
        int linkType = header.getInt(20) & 0xffff;
        while (in.hasMore()) {
            ByteBuffer record = in.take(16);
            Instant time = Instant.ofEpochSecond(
                    toUnsignedLong(record.getInt(0)), toUnsignedLong(record.getInt(4)) * nanosPerTick);
            frames.accept(in.frame(time, linkType, in.take(toUnsignedLong(record.getInt(8)))));
        }
    }
}
