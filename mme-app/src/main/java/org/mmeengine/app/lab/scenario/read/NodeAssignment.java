package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * Who plays a scenario, and with which values. A file is read for one assignment, so that its messages have the true
 * addresses and identities.
 *
 * @param ue takes the place of the default UE
 * @param secondUe takes the place of {@code $secondUe}
 * @param external the names of the nodes that are real
 * @param addresses gives each node's true address; null where the file's own hold
 * @param firstTeid scripted nodes announce TEIDs from this one up
 */
public record NodeAssignment(
        Profile profile,
        UeId ue,
        UeId secondUe,
        Set<String> external,
        @Nullable Function<String, Endpoint> addresses,
        long firstTeid) {
    /** Simulated nodes and our defaults. */
    public static final NodeAssignment SIMULATED = of(Profile.DEFAULT);

    /** Simulated nodes only. */
    public static NodeAssignment of(Profile profile) {
        return new NodeAssignment(
                profile, profile.imsis().get(0), profile.imsis().get(1), Set.of(), null, 0x0a0b0c01);
    }

    /** The default IMSI and MEI stand for the profile's, wherever a file names them. */
    String identity(String text) {
        String digits = text.replaceFirst("^im[se]i-", "");
        if (digits.equals(Profile.IMSI)) {
            return text.replace(digits, requireNonNull(ue.imsi()).digits());
        }
        return digits.equals(Profile.DEFAULT.value("$mei").asText())
                ? text.replace(digits, profile.value("$mei").asText())
                : text;
    }
}
