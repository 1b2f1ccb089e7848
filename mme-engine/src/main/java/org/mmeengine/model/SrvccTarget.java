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
 */
public record SrvccTarget(
        Plmn plmn,
        int lac,
        @Nullable Integer rncId,
        @Nullable Integer cellId) {
    public SrvccTarget {
        Check.required(plmn, "plmn");
        Check.range(lac, 0, 0xffff, "lac");
        Check.that((rncId == null) != (cellId == null), "rncId", "or cellId is required, but not both");
        Check.optionalRange(rncId, 0, 0xffff, "rncId");
        Check.optionalRange(cellId, 0, 0xffff, "cellId");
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
