package org.mmeengine.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;

/** Writes the fields of one record, for {@link RecordReader} to read in the same order. It has no way to write a cipher key. */
public final class RecordWriter {
    private byte[] octets = new byte[128];
    private int size;

    private void makeRoom(int more) {
        if (size + more > octets.length) {
            octets = Arrays.copyOf(octets, 2 * (size + more));
        }
    }

    /** Seven bits an octet, lowest first. */
    public RecordWriter number(long value) {
        makeRoom(10);
        for (; (value & ~0x7fL) != 0; value >>>= 7) {
            octets[size++] = (byte) (value | 0x80);
        }
        octets[size++] = (byte) value;
        return this;
    }

    public RecordWriter flag(boolean value) {
        return number(value ? 1 : 0);
    }

    public RecordWriter octets(byte[] value) {
        number(value.length).makeRoom(value.length);
        System.arraycopy(value, 0, octets, size, value.length);
        size += value.length;
        return this;
    }

    public RecordWriter text(Object value) {
        return octets(value.toString().getBytes(UTF_8));
    }

    public RecordWriter endpoint(Endpoint value) {
        return octets(value.address().toArray()).number(value.port());
    }

    /** A value of the API, or null. */
    public RecordWriter value(@Nullable Object value) {
        ValueCodec.write(this, value);
        return this;
    }

    public <T> RecordWriter optional(@Nullable T part, BiConsumer<T, RecordWriter> save) {
        flag(part != null);
        if (part != null) {
            save.accept(part, this);
        }
        return this;
    }

    public <T> RecordWriter list(Collection<T> parts, BiConsumer<T, RecordWriter> save) {
        number(parts.size());
        parts.forEach(part -> save.accept(part, this));
        return this;
    }

    /** If it throws, what it had written is taken back. */
    void allOrNothing(Consumer<RecordWriter> fields) {
        int before = size;
        try {
            fields.accept(this);
        } catch (RuntimeException e) {
            size = before;
            throw e;
        }
    }

    int size() {
        return size;
    }

    /** Ends the record with its checksum, and begins the next. */
    Bytes finish(long key) {
        makeRoom(Integer.BYTES);
        ByteBuffer.wrap(octets).putInt(size, checksum(key, octets, size));
        Bytes record = Bytes.of(octets, 0, size + Integer.BYTES);
        size = 0;
        return record;
    }

    /** With the key in it, so that a record in the wrong place shows too. */
    public static int checksum(long key, byte[] octets, int length) {
        CRC32C crc = new CRC32C();
        crc.update(octets, 0, length);
        return (int) crc.getValue() ^ Long.hashCode(key);
    }
}
