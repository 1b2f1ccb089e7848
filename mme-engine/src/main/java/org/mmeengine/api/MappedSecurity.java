package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Key;

/**
 * The keys that an MSC sends with a CS to PS handover (TS 29.280 6.13).
 *
 * @param ksi KSI'PS, 0 to 7, which becomes the mapped context's key set identifier
 * @param ck CK'PS, 16 octets
 * @param ik IK'PS, 16 octets
 * @param kasme K'ASME, 32 octets, which is CK'PS followed by IK'PS (TS 24.301 4.4.2.5)
 * @param kc Kc'PS, 8 octets, if the MSC has a GSM key. A UE with no other has a {@code ksi} of 7, and cannot go to E-UTRAN
 * @param cksn with {@code kc}: CKSN'PS, 0 to 6
 */
public record MappedSecurity(
        int ksi,
        Key ck,
        Key ik,
        Key kasme,
        @Nullable Key kc,
        @Nullable Integer cksn) {
    /** With no GSM key. */
    public MappedSecurity(int ksi, Key ck, Key ik, Key kasme) {
        this(ksi, ck, ik, kasme, null, null);
    }
}
