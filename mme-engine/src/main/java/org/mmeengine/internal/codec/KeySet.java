package org.mmeengine.internal.codec;

import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Key;

/** UMTS and GSM keys: the MM Context for CS to PS SRVCC (TS 29.280 6.13), and the start of that for UTRAN (6.6). */
public record KeySet(int ksi, Key ck, Key ik, Key kc, int cksn) {
    /** The key sequence value that says "no key". */
    public static final int NO_KEY = 7;

    public static final Key ZERO_128 = Key.of(Bytes.of(new byte[16]));
    public static final Key ZERO_64 = Key.of(Bytes.of(new byte[8]));

    public KeySet {
        Check.range(ksi, 0, 15, "ksi");
        Check.octets(ck.length(), 16, 16, "ck");
        Check.octets(ik.length(), 16, 16, "ik");
        Check.octets(kc.length(), 8, 8, "kc");
        Check.range(cksn, 0, 255, "cksn");
    }

    public boolean hasUmtsKeys() {
        return (ksi & NO_KEY) != NO_KEY;
    }

    static KeySet read(OctetReader in) {
        return new KeySet(in.u8() & 0xf, in.key(16), in.key(16), in.key(8), in.u8());
    }

    static void write(OctetWriter out, KeySet keys) {
        out.u8(keys.ksi).key(keys.ck).key(keys.ik).key(keys.kc).u8(keys.cksn);
    }
}
