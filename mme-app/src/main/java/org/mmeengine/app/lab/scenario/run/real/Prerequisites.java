package org.mmeengine.app.lab.scenario.run.real;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

/** Decides whether what a scenario {@code needs} holds, over a series of them. */
public final class Prerequisites {
    private final Profile profile;
    private final boolean ueArrives;
    private final Map<String, RunResult.Verdict> verdicts = new HashMap<>();

    public Prerequisites(Profile profile, boolean ueArrives) {
        this.profile = profile;
        this.ueArrives = ueArrives;
    }

    /** Plays the scenario, or skips it. A file that has not been run in this series holds nothing up. */
    public RunResult run(String file, Scenario scenario, Function<Scenario, RunResult> steps) {
        RunResult outcome = scenario.needs().stream()
                .flatMap(need -> whyUnmet(need).stream())
                .findFirst()
                .map(whyUnmet -> RunResult.skipped(scenario, 1, "it needs " + whyUnmet))
                .orElseGet(() -> steps.apply(scenario));
        verdicts.put(file.replaceAll("(?i)^.*/|\\.ya?ml$", ""), outcome.verdict());
        return outcome;
    }

    private Optional<String> whyUnmet(String need) {
        if (need.equals(Scenario.UE_ARRIVES)) {
            return ueArrives ? Optional.empty() : Optional.of("a UE to arrive; give --ue-arrives if one will");
        }
        if (need.equals(Scenario.TWO_IMSIS)) {
            return profile.imsis().size() > 1
                    ? Optional.empty()
                    : Optional.of("two calls at once; give a second IMSI in the profile");
        }
        if (need.equals(Scenario.RELEASE_11)) {
            return profile.release() >= 11
                    ? Optional.empty()
                    : Optional.of("Release 11, and the profile says " + profile.release());
        }
        return Optional.ofNullable(verdicts.get(need))
                .filter(verdict -> verdict != RunResult.Verdict.PASSED)
                .map(verdict -> need + ", which " + (verdict == RunResult.Verdict.FAILED ? "failed" : "was skipped"));
    }
}
