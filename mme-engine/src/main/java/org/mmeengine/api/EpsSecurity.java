package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Key;

/**
 * The keys for an SRVCC: KASME and the NAS COUNT, from which the engine derives CK and IK (TS 33.401 14.1), or CK and
 * IK themselves.
 *
 * @param eksi the key set identifier of the current EPS security context, 0 to 6, without the type-of-context flag. 7 says
 *     that there is no key, and cannot stand beside {@code kasme}
 * @param kasme that context's KASME, 32 octets; with {@code nasDownlinkCount}
 * @param nasDownlinkCount the downlink NAS COUNT that the next NAS message would use, 0 to 16,777,215. After this
 *     command the host adds 1 to its own, and never takes that back. A call from 5G needs none, and any is ignored
 * @param ck in place of {@code kasme}: CK for SRVCC as the host derived it, 16 octets
 * @param ik with {@code ck}: IK for SRVCC, 16 octets
 */
public record EpsSecurity(
        int eksi,
        @Nullable Key kasme,
        @Nullable Integer nasDownlinkCount,
        @Nullable Key ck,
        @Nullable Key ik) {
    public EpsSecurity {
        Check.range(eksi, 0, 7, "eksi");
        if (ck == null && ik == null) {
            Check.octets(Check.required(kasme, "kasme").length(), 32, 32, "kasme");
            Check.that(eksi != 7, "eksi", "must be 0 to 6 with a kasme, as 7 says that there is no key");
            Check.optionalRange(nasDownlinkCount, 0, 0xffffff, "nasDownlinkCount");
        } else {
            Check.that(kasme == null, "kasme", "cannot stand beside ck and ik");
            Check.that(nasDownlinkCount == null, "nasDownlinkCount", "cannot stand beside ck and ik");
            Check.octets(Check.required(ck, "ck").length(), 16, 16, "ck");
            Check.octets(Check.required(ik, "ik").length(), 16, 16, "ik");
        }
    }

    /** The engine derives CK and IK. */
    public static EpsSecurity ofKasme(int eksi, Key kasme, int nasDownlinkCount) {
        return new EpsSecurity(eksi, kasme, nasDownlinkCount, null, null);
    }

    /** The host has derived CK and IK. */
    public static EpsSecurity ofKeys(int eksi, Key ck, Key ik) {
        return new EpsSecurity(eksi, null, null, ck, ik);
    }
}
