package org.mmeengine.internal.codec;

import org.mmeengine.model.Bytes;

/** MM Context for UTRAN SRVCC (TS 29.280 6.6). */
public record UtranMmContext(KeySet keys, Bytes classmark2, Bytes classmark3, Bytes codecs) {
    public UtranMmContext {
        EutranMmContext.checkCapabilities(classmark2, classmark3, codecs);
    }

    static UtranMmContext read(OctetReader in) {
        return new UtranMmContext(KeySet.read(in), in.lengthPrefixed(), in.lengthPrefixed(), in.lengthPrefixed());
    }

    static void write(OctetWriter out, UtranMmContext context) {
        KeySet.write(out, context.keys);
        out.lengthPrefixed(context.classmark2)
                .lengthPrefixed(context.classmark3)
                .lengthPrefixed(context.codecs);
    }
}
