package org.mmeengine.app.lab.capture;

import java.nio.ByteBuffer;
import org.mmeengine.internal.codec.MessageType;

/** Recognises where a message starts, by its first four octets (TS 29.274 5.1). */
public final class MessageStart {
    private MessageStart() {}

    /** The length that a header states for its whole message, or -1 if no header of Sv or S101 is there. */
    public static int messageLength(byte[] octets, int at) {
        if (octets.length - at < 4 || octets[at] >> 5 != 2 || MessageType.of(octets[at + 1] & 0xff) == null) {
            return -1;
        }
        return 4 + ByteBuffer.wrap(octets).getChar(at + 2);
    }
}
