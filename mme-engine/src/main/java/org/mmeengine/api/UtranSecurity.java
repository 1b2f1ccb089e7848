package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Key;

/**
 * The CS keys from a host that acts as an SGSN (TS 29.280 6.6): those of a UMTS subscriber, those of a GSM subscriber,
 * or none for an emergency call without an authenticated IMSI.
 *
 * @param ksi KSI'CS of a UMTS subscriber, 0 to 6; with {@code ck} and {@code ik}
 * @param ck CK'CS as the SGSN derived it, 16 octets
 * @param ik IK'CS as the SGSN derived it, 16 octets
 * @param cksn CKSN'CS of a GSM subscriber, 0 to 6; with {@code kc}
 * @param kc Kc' as the SGSN derived it, 8 octets
 */
@WithBuilder
public record UtranSecurity(
        @Nullable Integer ksi,
        @Nullable Key ck,
        @Nullable Key ik,
        @Nullable Integer cksn,
        @Nullable Key kc) {
    public UtranSecurity {
        if (ksi != null || ck != null || ik != null) {
            Check.range(Check.required(ksi, "ksi"), 0, 6, "ksi");
            Check.octets(Check.required(ck, "ck").length(), 16, 16, "ck");
            Check.octets(Check.required(ik, "ik").length(), 16, 16, "ik");
            Check.that(cksn == null && kc == null, "kc", "and cksn cannot stand beside ck and ik");
        } else if (cksn != null || kc != null) {
            Check.range(Check.required(cksn, "cksn"), 0, 6, "cksn");
            Check.octets(Check.required(kc, "kc").length(), 8, 8, "kc");
        }
    }

    /** A builder with nothing set. */
    public static UtranSecurityBuilder builder() {
        return UtranSecurityBuilder.builder();
    }
}
