package org.mmeengine.internal.codec;

import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Key;

/** MM Context for E-UTRAN (v)SRVCC (TS 29.280 6.5). */
public record EutranMmContext(int eksi, Key ck, Key ik, Bytes classmark2, Bytes classmark3, Bytes codecs) {
    public EutranMmContext {
        Check.range(eksi, 0, 7, "eksi");
        Check.octets(ck.length(), 16, 16, "ck");
        Check.octets(ik.length(), 16, 16, "ik");
        checkCapabilities(classmark2, classmark3, codecs);
    }

    /** Each follows a length of one octet. */
    static void checkCapabilities(Bytes classmark2, Bytes classmark3, Bytes codecs) {
        Check.octets(classmark2.length(), 0, 255, "classmark2");
        Check.octets(classmark3.length(), 0, 255, "classmark3");
        Check.octets(codecs.length(), 0, 255, "codecs");
    }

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
