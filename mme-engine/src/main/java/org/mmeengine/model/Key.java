package org.mmeengine.model;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/**
 * Key material, as hex.
 *
 * <p>It shows itself only through {@link #reveal()}, never through {@code toString}.
 */
public final class Key {
    private final Bytes octets;

    private Key(Bytes octets) {
        this.octets = octets;
    }

    /** A key of these octets. */
    public static Key of(Bytes octets) {
        return new Key(octets);
    }

    /** Reads hex. */
    public static Key parse(String hex) {
        return new Key(Bytes.parse(hex));
    }

    /** The number of octets. */
    public int length() {
        return octets.length();
    }

    /** The secret itself. */
    public Bytes reveal() {
        return octets;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key that && MessageDigest.isEqual(octets.toArray(), that.octets.toArray());
    }

    @Override
    public int hashCode() {
        return length();
    }

    @Override
    public String toString() {
        return "(hidden)";
    }
}
