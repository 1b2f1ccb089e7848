package org.mmeengine.model;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;

/**
 * The name of a UE in commands and events: {@code imsi-001010123456789} or, with no authenticated IMSI,
 * {@code imei-490154203237518}. A UE that an MSC hands over with neither gets a {@code temp-} name from the engine.
 *
 * <p>An IMEI with or without its last digit, and an IMEISV, name the same UE. Each keeps its own text form.
 */
public final class UeId implements Comparable<UeId> {
    private static final List<String> PREFIXES = List.of("imsi-", "imei-", "temp-");
    private static final int IMSI = 0;
    private static final int IMEI = 1;
    private static final int TEMPORARY = 2;
    private static final int KIND_SHIFT = 60;
    private static final int LENGTH_SHIFT = 55;

    /** Kind, digit count and value in one word, because a node holds a million of these. */
    private final long packed;

    private UeId(int kind, String digits) {
        packed = (long) kind << KIND_SHIFT | (long) digits.length() << LENGTH_SHIFT | Long.parseLong(digits);
    }

    /** The UE with this authenticated IMSI. */
    public static UeId of(Imsi imsi) {
        return new UeId(IMSI, imsi.digits());
    }

    /** The UE with this handset and no authenticated IMSI. */
    public static UeId of(Mei mei) {
        return new UeId(IMEI, mei.digits());
    }

    /** Reads the text form. */
    public static UeId parse(String text) {
        int kind = text.length() < 5 ? -1 : PREFIXES.indexOf(text.substring(0, 5));
        Check.that(kind >= 0, "ue", "must be imsi- or imei- followed by digits");
        String digits = text.substring(5);
        if (kind == TEMPORARY) {
            Check.digits(digits, 1, 15, "ue");
            return new UeId(TEMPORARY, digits);
        }
        return kind == IMSI ? of(new Imsi(digits)) : of(new Mei(digits));
    }

    /** The IMSI of an {@code imsi-} UE, else null. */
    public @Nullable Imsi imsi() {
        return kind() == IMSI ? new Imsi(digits()) : null;
    }

    /** The MEI of an {@code imei-} UE, else null. */
    public @Nullable Mei mei() {
        return kind() == IMEI ? new Mei(digits()) : null;
    }

    /** The name for a log: all but the first five and the last two digits are hidden. */
    public String masked() {
        char[] digits = digits().toCharArray();
        for (int i = 5; i < digits.length - 2; i++) {
            digits[i] = '*';
        }
        return PREFIXES.get(kind()) + new String(digits);
    }

    private int kind() {
        return (int) (packed >>> KIND_SHIFT);
    }

    private String digits() {
        byte[] digits = new byte[length()];
        long value = packed & ((1L << LENGTH_SHIFT) - 1);
        for (int i = digits.length - 1; i >= 0; i--, value /= 10) {
            digits[i] = (byte) ('0' + value % 10);
        }
        return new String(digits, StandardCharsets.ISO_8859_1);
    }

    /** For a handset, only its type and serial number count (TS 23.003 6.2). */
    private long identity() {
        if (kind() != IMEI) {
            return packed;
        }
        long value = packed & ((1L << LENGTH_SHIFT) - 1);
        return (long) IMEI << KIND_SHIFT | value / (length() == 16 ? 100 : length() == 15 ? 10 : 1);
    }

    private int length() {
        return (int) (packed >>> LENGTH_SHIFT) & 0x1f;
    }

    /** By kind, then by number. */
    @Override
    public int compareTo(UeId other) {
        return Long.compare(identity(), other.identity());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UeId that && identity() == that.identity();
    }

    @Override
    public int hashCode() {
        return Long.hashCode(identity());
    }

    @Override
    public String toString() {
        return PREFIXES.get(kind()) + digits();
    }
}
