package org.mmeengine.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;

/**
 * The target of a CS to PS handover (TS 29.274 8.51). The type says which parts it has.
 *
 * @param type 0 RNC, 1 macro eNodeB, 2 GERAN cell, 3 home eNodeB, 4 extended macro eNodeB
 * @param plmn the target network
 * @param lac with types 0 and 2
 * @param rac with types 0 and 2
 * @param rncId with type 0: the RNC-ID, or the Extended RNC-ID if there is one
 * @param cellId with type 2
 * @param enbId with types 1, 3 and 4
 * @param shortEnbId with type 4: true when the identity has 18 bits and not 21
 * @param tac with types 1, 3 and 4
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
        switch (type) {
            case 0, 2 -> {
                part(lac, 16, "lac");
                part(rac, 8, "rac");
                part(type == 0 ? rncId : cellId, 16, type == 0 ? "rncId" : "cellId");
            }
            case 1, 3, 4 -> {
                int extendedBits = Objects.equals(shortEnbId, true) ? 18 : 21;
                part(enbId, type == 1 ? 20 : type == 3 ? 28 : extendedBits, "enbId");
                part(tac, 16, "tac");
            }
            default -> Check.required(other, "other");
        }
    }

    private static void part(@Nullable Integer value, int bits, String field) {
        Check.range(Check.required(value, field), 0, (1L << bits) - 1, field);
    }

    /** The usual target. */
    public static TargetId macroEnb(Plmn plmn, int enbId, int tac) {
        return new TargetId(1, plmn, null, null, null, null, enbId, null, tac, null);
    }
}
