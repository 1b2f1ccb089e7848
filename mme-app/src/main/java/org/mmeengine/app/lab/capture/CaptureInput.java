package org.mmeengine.app.lab.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;

/** The stream under a capture file. It counts the frames, so that an error can say where it is. */
final class CaptureInput {
    ByteOrder order = ByteOrder.BIG_ENDIAN;
    private final InputStream in;
    private long frames;

    CaptureInput(InputStream stream) {
        in = stream.markSupported() ? stream : new BufferedInputStream(stream);
    }

    /** Enough of the next octets to recognise a file's header, with zeros past the end. They stay in the stream. */
    ByteBuffer peek() throws IOException {
        byte[] start = new byte[12];
        in.mark(start.length);
        in.readNBytes(start, 0, start.length);
        in.reset();
        return ByteBuffer.wrap(start);
    }

    boolean hasMore() throws IOException {
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    ByteBuffer take(long count) throws IOException {
        if (count < 0 || count > Capture.MAX_RECORD_OCTETS) {
            throw damaged("a record says it has " + count + " octets, and the limit is " + Capture.MAX_RECORD_OCTETS);
        }
        byte[] octets = in.readNBytes((int) count);
        if (octets.length < count) {
            throw new EOFException("the capture is cut short " + place());
        }
        return ByteBuffer.wrap(octets).order(order);
    }

    Frame frame(Instant time, int linkType, ByteBuffer octets) {
        return new Frame(++frames, time, linkType, octets.order(ByteOrder.BIG_ENDIAN));
    }

    IOException damaged(String problem) {
        return new IOException("the capture is damaged " + place() + ": " + problem);
    }

    private String place() {
        return frames == 0 ? "before its first frame" : "after frame " + frames;
    }
}
