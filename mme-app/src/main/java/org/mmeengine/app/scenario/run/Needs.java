package org.mmeengine.app.scenario.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mmeengine.app.scenario.Profile;
import org.mmeengine.app.scenario.Scenario;

/** Decides whether what a scenario {@code needs} holds, over a series of them. */
public final class Needs {
    private final Profile profile;
    private final boolean ueArrives;
    private final Map<String, Outcome.Verdict> verdicts = new HashMap<>();

    public Needs(Profile profile, boolean ueArrives) {
        this.profile = profile;
        this.ueArrives = ueArrives;
    }

    /** Plays the scenario, or skips it. A file that has not been run in this series holds nothing up. */
    public Outcome run(String file, Scenario scenario, Function<Scenario, Outcome> player) {
        Outcome outcome = scenario.needs().stream()
                .flatMap(need -> lack(need).stream())
                .findFirst()
                .map(lack -> Outcome.skipped(scenario, 1, "it needs " + lack))
                .orElseGet(() -> player.apply(scenario));
        verdicts.put(file.replaceAll("(?i)^.*/|\\.ya?ml$", ""), outcome.verdict());
        return outcome;
    }

    private Optional<String> lack(String need) {
        if (need.equals(Scenario.UE_ARRIVES)) {
            return ueArrives ? Optional.empty() : Optional.of("a UE to arrive; give --ue-arrives if one will");
        }
        if (need.equals(Scenario.RELEASE_11)) {
            return profile.release() >= 11
                    ? Optional.empty()
                    : Optional.of("Release 11, and the profile says " + profile.release());
        }
        return Optional.ofNullable(verdicts.get(need))
                .filter(verdict -> verdict != Outcome.Verdict.PASSED)
                .map(verdict -> need + ", which " + (verdict == Outcome.Verdict.FAILED ? "failed" : "was skipped"));
    }
}
