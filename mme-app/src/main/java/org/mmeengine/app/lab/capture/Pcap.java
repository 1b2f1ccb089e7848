package org.mmeengine.app.lab.capture;

import static java.lang.Integer.toUnsignedLong;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;

/** The pcap file format, in either byte order, with microseconds or nanoseconds. */
final class Pcap implements Capture.Format {
    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;

    private final CaptureInput in;
    private final long nanosPerTick;
    private final int linkType;

    /** Reads the file's header. */
    Pcap(CaptureInput in) throws IOException {
        this.in = in;
        ByteBuffer header = in.take(24).order(ByteOrder.BIG_ENDIAN);
        in.order = isMagic(header.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        header.order(in.order);
        nanosPerTick = header.getInt(0) == NANOSECONDS ? 1 : 1000;
        // The upper bits describe the frame check sequence.
        linkType = header.getInt(20) & 0xffff;
    }

    /** Whether version 2.4 and time zone 0 follow. In the middle of a file, a magic number alone could be a frame's time. */
    static boolean hasVersion(ByteBuffer start) {
        return (start.getInt(4) == 0x00020004 || start.getInt(4) == 0x02000400) && start.getInt(8) == 0;
    }

    static boolean startsWith(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    private static boolean isMagic(int magic) {
        return magic == MICROSECONDS || magic == NANOSECONDS;
    }

    @Override
    public Frame next() throws IOException {
        ByteBuffer record = in.take(16);
        Instant time = Instant.ofEpochSecond(
                toUnsignedLong(record.getInt(0)), toUnsignedLong(record.getInt(4)) * nanosPerTick);
        return in.frame(time, linkType, in.take(toUnsignedLong(record.getInt(8))));
    }
}
