package org.mmeengine.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.UeId;

/** Reads what a {@link RecordWriter} wrote. A record that does not fit throws {@link IllegalArgumentException}. */
public final class RecordReader {
    private final byte[] octets;
    private final int end;
    private final long key;
    private int position;

    RecordReader(long key, Bytes record) {
        this.key = key;
        octets = record.toArray();
        end = octets.length - Integer.BYTES;
        require(
                end >= 0 && ByteBuffer.wrap(octets).getInt(end) == RecordWriter.checksum(key, octets, end),
                "its checksum is wrong");
    }

    static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }

    public long key() {
        return key;
    }

    void rewind() {
        position = 0;
    }

    public boolean hasMore() {
        return position < end;
    }

    public long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(hasMore(), "it ends too early");
            value |= (octets[position] & 0x7fL) << shift;
            if (octets[position++] >= 0) {
                return value;
            }
        }
    }

    public int integer() {
        return (int) number();
    }

    /** Each entry takes an octet at least. */
    int count() {
        long count = number();
        require(count >= 0 && count <= end - position, "it ends too early");
        return (int) count;
    }

    public boolean flag() {
        return number() != 0;
    }

    public byte[] octets() {
        int length = count();
        position += length;
        return Arrays.copyOfRange(octets, position - length, position);
    }

    public String text() {
        return new String(octets(), UTF_8);
    }

    public UeId ue() {
        return UeId.parse(text());
    }

    public Endpoint endpoint() {
        return new Endpoint(IpAddress.of(octets()), integer());
    }

    public <T> @Nullable T value(Class<T> type) {
        return type.cast(ValueCodec.read(this, type));
    }

    public <T> @Nullable T optional(Function<RecordReader, T> restore) {
        return flag() ? restore.apply(this) : null;
    }

    public <T> List<T> list(Function<RecordReader, T> restore) {
        List<T> parts = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            parts.add(restore.apply(this));
        }
        return parts;
    }
}
