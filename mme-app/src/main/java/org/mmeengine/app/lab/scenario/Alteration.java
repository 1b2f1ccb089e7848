package org.mmeengine.app.lab.scenario;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;

/**
 * What a step does to a message once it is encoded, to make one that is odd or faulty.
 *
 * @param prepend octets that go before its IEs
 * @param append octets that go after them. The header's length counts both
 * @param firstOctet takes the place of the version and flags
 * @param lengthError is added to the header's length
 */
public record Alteration(
        @Nullable Bytes prepend,
        @Nullable Bytes append,
        @Nullable Integer firstOctet,
        @Nullable Integer lengthError) {
    public static final Alteration NONE = new Alteration(null, null, null, null);

    public Alteration {
        Check.optionalRange(firstOctet, 0, 255, "firstOctet");
        Check.optionalRange(lengthError, -65_535, 65_535, "lengthError");
    }

    /** Alters a well-formed message. */
    public byte[] apply(byte[] message) {
        if (equals(NONE)) {
            return message;
        }
        byte[] before = requireNonNullElse(prepend, Bytes.EMPTY).toArray();
        byte[] after = requireNonNullElse(append, Bytes.EMPTY).toArray();
        int header = (message[0] & 0x08) == 0 ? 8 : 12;
        ByteBuffer altered = ByteBuffer.allocate(before.length + message.length + after.length)
                .put(message, 0, header)
                .put(before)
                .put(message, header, message.length - header)
                .put(after);
        return altered.put(0, firstOctet == null ? message[0] : firstOctet.byteValue())
                .putShort(2, (short) (altered.capacity() - 4 + requireNonNullElse(lengthError, 0)))
                .array();
    }
}
