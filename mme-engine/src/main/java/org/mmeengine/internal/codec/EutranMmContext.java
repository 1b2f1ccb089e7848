package org.mmeengine.internal.codec;

import org.mmeengine.model.Bytes;
import org.mmeengine.model.Key;

/** MM Context for E-UTRAN (v)SRVCC (TS 29.280 6.5). */
public record EutranMmContext(int eksi, Key ck, Key ik, Bytes classmark2, Bytes classmark3, Bytes codecs) {
    static EutranMmContext read(OctetReader in) {
        return new EutranMmContext(
                in.u8() & 7, in.key(16), in.key(16), in.lengthPrefixed(), in.lengthPrefixed(), in.lengthPrefixed());
    }

    static void write(OctetWriter out, EutranMmContext context) {
        out.u8(context.eksi).key(context.ck).key(context.ik);
        out.lengthPrefixed(context.classmark2)
                .lengthPrefixed(context.classmark3)
                .lengthPrefixed(context.codecs);
    }
}
