package org.mmeengine.model;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Octets, as two hex digits for each.
 *
 * <p>It is immutable.
 */
public final class Bytes {
    /** No octets. */
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    private final byte[] octets;

    private Bytes(byte[] octets) {
        this.octets = octets;
    }

    /** Copies the array. */
    public static Bytes of(byte[] octets) {
        return new Bytes(octets.clone());
    }

    /** Copies a part of the array. */
    public static Bytes of(byte[] octets, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, octets.length);
        return new Bytes(Arrays.copyOfRange(octets, offset, offset + length));
    }

    /** Reads hex digits in either case, two for each octet. */
    public static Bytes parse(String hex) {
        try {
            return new Bytes(HexFormat.of().parseHex(hex));
        } catch (IllegalArgumentException e) {
            // Not chained: the cause quotes the text, which may be a key.
            throw new InvalidFieldException("bytes", "must be hex, two digits for each octet");
        }
    }

    /** The number of octets. */
    public int length() {
        return octets.length;
    }

    /** A copy of the octets. */
    public byte[] toArray() {
        return octets.clone();
    }

    /** Copies the octets into {@code target}, from {@code offset} on. */
    public void copyTo(byte[] target, int offset) {
        System.arraycopy(octets, 0, target, offset, octets.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && Arrays.equals(octets, that.octets);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(octets);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(octets);
    }
}
