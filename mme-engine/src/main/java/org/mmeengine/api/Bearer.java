package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;

/**
 * An EPS bearer of the UE.
 *
 * @param id the EPS bearer identity, 1 to 15
 * @param qci the QCI of the bearer's QoS, 1 to 255; 1 is voice
 * @param video whether the PGW marked the bearer for vSRVCC, in its Bearer Flags
 * @param emergency whether it carries the emergency call, for a UE that has a normal call too
 * @param gbr whether an operator's own QCI has a guaranteed bit rate; the standard ones are known
 */
@WithBuilder
public record Bearer(int id, int qci, boolean video, boolean emergency, boolean gbr) {
    public Bearer {
        Check.range(id, 1, 15, "id");
        Check.range(qci, 1, 255, "qci");
    }

    /** A bearer with no marks. */
    public static Bearer of(int id, int qci) {
        return new Bearer(id, qci, false, false, false);
    }

    /** A builder with nothing set. */
    public static BearerBuilder builder() {
        return BearerBuilder.builder();
    }

    static void checkAll(List<Bearer> bearers) {
        if (!bearers.isEmpty()) {
            Check.that(
                    bearers.stream().map(Bearer::id).distinct().count() == bearers.size(),
                    "bearers",
                    "must each have their own id");
            Check.that(
                    bearers.stream().anyMatch(bearer -> bearer.qci == 1),
                    "bearers",
                    "must include a voice bearer (QCI 1)");
        }
    }
}
