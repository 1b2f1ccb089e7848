package org.mmeengine.model;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;

/**
 * Where a call goes: an RNC in UTRAN (TS 29.280 6.8) or a cell in GERAN (6.9).
 *
 * @param plmn the target's network
 * @param lac the target's location area code, 0 to 65535
 * @param rncId for UTRAN: the RNC-ID or, if there is one, the Extended RNC-ID; 0 to 65535. Give this or {@code cellId}
 * @param cellId for GERAN: the cell identity of the CGI, 0 to 65535
 * @param rac the routing area code, 0 to 255, if the Target ID of the Handover Required has one. It is never sent, and serves only to find the MSC in DNS
 */
public record SrvccTarget(
        Plmn plmn,
        int lac,
        @Nullable Integer rncId,
        @Nullable Integer cellId,
        @Nullable Integer rac) {
    public SrvccTarget {
        Check.required(plmn, "plmn");
        Check.range(lac, 0, 0xffff, "lac");
        Check.that((rncId == null) != (cellId == null), "rncId", "or cellId is required, but not both");
        Check.optionalRange(rncId, 0, 0xffff, "rncId");
        Check.optionalRange(cellId, 0, 0xffff, "cellId");
        Check.optionalRange(rac, 0, 0xff, "rac");
    }

    /** A target with no routing area code. */
    public SrvccTarget(Plmn plmn, int lac, @Nullable Integer rncId, @Nullable Integer cellId) {
        this(plmn, lac, rncId, cellId, null);
    }

    /** A 3G target. */
    public static SrvccTarget utran(Plmn plmn, int lac, int rncId) {
        return new SrvccTarget(plmn, lac, rncId, null);
    }

    /** A 2G target. */
    public static SrvccTarget geran(Plmn plmn, int lac, int cellId) {
        return new SrvccTarget(plmn, lac, null, cellId);
    }
}
