package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.CRC32;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;

/**
 * A place in the list of UEs. Its text has a checksum, as one that was damaged on the way would skip UEs unnoticed.
 *
 * @param origin {@link EventLog#origin}, which changes when the engine loses its state
 * @param last the last UE of the page
 */
record UeCursor(long origin, UeId last) {
    private static final int HEAD = Integer.BYTES + Long.BYTES;

    static UeCursor parse(String text) {
        try {
            byte[] octets = Base64.getUrlDecoder().decode(text);
            if (octets.length > HEAD) {
                UeCursor cursor = new UeCursor(
                        ByteBuffer.wrap(octets).getLong(Integer.BYTES),
                        UeId.parse(new String(octets, HEAD, octets.length - HEAD, US_ASCII)));
                if (cursor.text().equals(text)) {
                    return cursor;
                }
            }
        } catch (IllegalArgumentException madeUp) {
            // Refused below, like any other that this service did not give.
        }
        throw new InvalidFieldException("after", "is not a cursor; give the next of the page before, as it is");
    }

    String text() {
        byte[] ue = last.toString().getBytes(US_ASCII);
        ByteBuffer octets =
                ByteBuffer.allocate(HEAD + ue.length).putInt(0).putLong(origin).put(ue);
        CRC32 checksum = new CRC32();
        checksum.update(octets.array());
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(octets.putInt(0, (int) checksum.getValue()).array());
    }
}
