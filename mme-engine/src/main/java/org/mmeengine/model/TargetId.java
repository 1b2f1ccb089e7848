package org.mmeengine.model;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;

/**
 * The target of a CS to PS handover (TS 29.274 8.51). The type says which parts it has.
 *
 * @param type 0 RNC, 1 macro eNodeB, 2 GERAN cell, 3 home eNodeB, 4 extended macro eNodeB
 * @param plmn the target's network
 * @param lac with types 0 and 2: the location area code, 0 to 65535
 * @param rac with types 0 and 2: the routing area code, 0 to 255
 * @param rncId with type 0: the RNC-ID or, if there is one, the Extended RNC-ID; 0 to 65535
 * @param cellId with type 2: the cell identity, 0 to 65535
 * @param enbId the eNodeB identity: 20 bits with type 1, 28 with type 3, and 21 or 18 with type 4
 * @param shortEnbId with type 4: true when the identity has 18 bits and not 21
 * @param tac with types 1, 3 and 4: the tracking area code, 0 to 65535
 * @param other with any other type: the octets after the PLMN
 */
public record TargetId(
        int type,
        Plmn plmn,
        @Nullable Integer lac,
        @Nullable Integer rac,
        @Nullable Integer rncId,
        @Nullable Integer cellId,
        @Nullable Integer enbId,
        @Nullable Boolean shortEnbId,
        @Nullable Integer tac,
        @Nullable Bytes other) {
    public TargetId {
        Check.range(type, 0, 255, "type");
        Check.required(plmn, "plmn");
        boolean routingArea = type == 0 || type == 2;
        boolean enb = type == 1 || type == 3 || type == 4;
        if (type == 4) {
            shortEnbId = requireNonNullElse(shortEnbId, false);
        }
        int extendedBits = Objects.equals(shortEnbId, true) ? 18 : 21;
        part(lac, routingArea, 16, "lac");
        part(rac, routingArea, 8, "rac");
        part(rncId, type == 0, 16, "rncId");
        part(cellId, type == 2, 16, "cellId");
        present(shortEnbId, type == 4, "shortEnbId");
        part(enbId, enb, type == 1 ? 20 : type == 3 ? 28 : extendedBits, "enbId");
        part(tac, enb, 16, "tac");
        present(other, !routingArea && !enb, "other");
    }

    private static void part(@Nullable Integer value, boolean due, int bits, String field) {
        present(value, due, field);
        Check.optionalRange(value, 0, (1 << bits) - 1, field);
    }

    private static void present(@Nullable Object value, boolean due, String field) {
        Check.that((value != null) == due, field, due ? "is required" : "is not part of this type of target");
    }

    /** The usual target. */
    public static TargetId macroEnb(Plmn plmn, int enbId, int tac) {
        return new TargetId(1, plmn, null, null, null, null, enbId, null, tac, null);
    }
}
