package org.mmeengine.app.lab.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;

/** The stream under a capture file. It counts the frames, so that an error can say where it is. */
final class CaptureInput {
    private static final int BUFFER_OCTETS = 1 << 16;
    private static final int PEEK_OCTETS = 12;

    ByteOrder order = ByteOrder.BIG_ENDIAN;
    private final InputStream in;

    /** What has been read and not yet taken. Taken parts share its array, so that is never written over. */
    private ByteBuffer unread = ByteBuffer.allocate(0);

    private long frames;

    CaptureInput(InputStream stream) {
        in = stream;
    }

    /** Reads until it has so many octets, and says whether the stream had them. It waits for no more than those. */
    private boolean fill(int count) throws IOException {
        if (unread.capacity() - unread.position() < count) {
            unread = ByteBuffer.allocate(Math.max(count, BUFFER_OCTETS))
                    .put(unread)
                    .flip();
        }
        while (unread.remaining() < count) {
            int read = in.read(unread.array(), unread.limit(), unread.capacity() - unread.limit());
            if (read < 0) {
                return false;
            }
            unread.limit(unread.limit() + read);
        }
        return true;
    }

    /** Enough of the next octets to recognise a file's header, with zeros past the end. They stay in the stream. */
    ByteBuffer peek() throws IOException {
        fill(PEEK_OCTETS);
        return ByteBuffer.wrap(unread.array(), unread.position(), PEEK_OCTETS).slice();
    }

    boolean hasMore() throws IOException {
        return fill(1);
    }

    ByteBuffer take(long count) throws IOException {
        if (count < 0 || count > Capture.MAX_RECORD_OCTETS) {
            throw damaged("a record says it has " + count + " octets, and the limit is " + Capture.MAX_RECORD_OCTETS);
        }
        if (!fill((int) count)) {
            throw new EOFException("the capture is cut short " + place());
        }
        ByteBuffer taken = unread.slice(unread.position(), (int) count).order(order);
        unread.position(unread.position() + (int) count);
        return taken;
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
