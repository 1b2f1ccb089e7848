package org.mmeengine.internal.codec;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Plmn;

/** Reads big-endian fields from a part of an array, and never beyond that part. */
final class OctetReader {
    /** Nearly every message names the same network. Threads may race for this, as it is immutable. */
    private static @Nullable KnownPlmn latestPlmn;

    private record KnownPlmn(int packed, Plmn plmn) {}

    private final byte[] octets;
    private int position;
    private int end;

    OctetReader(byte[] octets) {
        this.octets = octets;
    }

    /** Turns to the next value to be read. */
    OctetReader window(int from, int to) {
        position = from;
        end = to;
        return this;
    }

    int remaining() {
        return end - position;
    }

    private int take(int count) {
        Check.that(count <= remaining(), "value", "ends too early");
        position += count;
        return position - count;
    }

    int u8() {
        return octets[take(1)] & 0xff;
    }

    int u16() {
        int at = take(2);
        return (octets[at] & 0xff) << 8 | (octets[at + 1] & 0xff);
    }

    int u24() {
        return u8() << 16 | u16();
    }

    int i32() {
        return u16() << 16 | u16();
    }

    long u32() {
        return Integer.toUnsignedLong(i32());
    }

    Bytes bytes(int count) {
        return Bytes.of(octets, take(count), count);
    }

    Bytes rest() {
        return bytes(remaining());
    }

    Bytes lengthPrefixed() {
        return bytes(u8());
    }

    Key key(int count) {
        return Key.of(bytes(count));
    }

    IpAddress address(int count) {
        int at = take(count);
        return IpAddress.of(Arrays.copyOfRange(octets, at, at + count));
    }

    /** The rest as TBCD (TS 29.274 8.3). A nibble above 9 gives a non-digit, which the value's own check refuses. */
    String tbcd() {
        int count = remaining();
        int at = take(count);
        boolean filler = count > 0 && (octets[at + count - 1] & 0xf0) == 0xf0;
        byte[] digits = new byte[2 * count];
        for (int i = 0; i < count; i++) {
            digits[2 * i] = (byte) ('0' + (octets[at + i] & 0xf));
            digits[2 * i + 1] = (byte) ('0' + (octets[at + i] >> 4 & 0xf));
        }
        return new String(digits, 0, digits.length - (filler ? 1 : 0), StandardCharsets.ISO_8859_1);
    }

    /** The usual order of digits (TS 29.280 6.12). */
    Plmn plmn() {
        int packed = u24();
        KnownPlmn known = latestPlmn;
        if (known == null || known.packed != packed) {
            known = new KnownPlmn(
                    packed,
                    new Plmn(
                            digits(packed >> 16, packed >> 20, packed >> 8),
                            digits(packed, packed >> 4, packed >> 12)));
            latestPlmn = known;
        }
        return known.plmn;
    }

    private static String digits(int first, int second, int thirdOrFiller) {
        byte[] digits = {
            (byte) ('0' + (first & 0xf)), (byte) ('0' + (second & 0xf)), (byte) ('0' + (thirdOrFiller & 0xf))
        };
        return new String(digits, 0, (thirdOrFiller & 0xf) == 0xf ? 2 : 3, StandardCharsets.ISO_8859_1);
    }

    /** A length, then labels that each have their own (TS 23.003 9.1). */
    Apn apn() {
        int length = u8();
        int stop = position + length;
        StringJoiner name = new StringJoiner(".");
        while (position < stop) {
            int count = u8();
            String label = new String(octets, take(count), count, StandardCharsets.ISO_8859_1);
            Check.that(position <= stop && !label.contains("."), "apn", "must be a sequence of labels");
            name.add(label);
        }
        return new Apn(name.toString());
    }
}
