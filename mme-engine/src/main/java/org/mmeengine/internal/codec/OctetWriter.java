package org.mmeengine.internal.codec;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Plmn;

/** Writes big-endian fields into an array that grows. */
final class OctetWriter {
    private byte[] octets;
    private int size;

    OctetWriter(int capacity) {
        octets = new byte[capacity];
    }

    int size() {
        return size;
    }

    byte[] toArray() {
        return Arrays.copyOf(octets, size);
    }

    private int extend(int count) {
        if (size + count > octets.length) {
            octets = Arrays.copyOf(octets, 2 * (size + count));
        }
        size += count;
        return size - count;
    }

    OctetWriter u8(int value) {
        int at = extend(1);
        octets[at] = (byte) value;
        return this;
    }

    OctetWriter u16(int value) {
        setU16(extend(2), value);
        return this;
    }

    OctetWriter u24(int value) {
        return u8(value >> 16).u16(value);
    }

    OctetWriter u32(long value) {
        return u16((int) (value >> 16)).u16((int) value);
    }

    void setU16(int at, int value) {
        octets[at] = (byte) (value >> 8);
        octets[at + 1] = (byte) value;
    }

    OctetWriter bytes(Bytes value) {
        int at = extend(value.length());
        value.copyTo(octets, at);
        return this;
    }

    OctetWriter lengthPrefixed(Bytes value) {
        return u8(value.length()).bytes(value);
    }

    OctetWriter key(Key value) {
        return bytes(value.reveal());
    }

    OctetWriter address(IpAddress value) {
        return bytes(Bytes.of(value.toArray()));
    }

    OctetWriter tbcd(String digits) {
        for (int i = 0; i < digits.length(); i += 2) {
            u8(nibble(digits, i + 1) << 4 | nibble(digits, i));
        }
        return this;
    }

    OctetWriter plmn(Plmn plmn) {
        String mcc = plmn.mcc();
        String mnc = plmn.mnc();
        return u8(nibble(mcc, 1) << 4 | nibble(mcc, 0))
                .u8(nibble(mnc, 2) << 4 | nibble(mcc, 2))
                .u8(nibble(mnc, 1) << 4 | nibble(mnc, 0));
    }

    private static int nibble(String digits, int index) {
        return index < digits.length() ? digits.charAt(index) - '0' : 0xf;
    }

    OctetWriter apn(Apn apn) {
        u8(apn.name().length() + 1);
        for (String label : apn.name().split("\\.", -1)) {
            lengthPrefixed(Bytes.of(label.getBytes(StandardCharsets.US_ASCII)));
        }
        return this;
    }
}
