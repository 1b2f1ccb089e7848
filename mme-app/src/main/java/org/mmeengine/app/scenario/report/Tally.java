package org.mmeengine.app.scenario.report;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import org.mmeengine.app.scenario.run.Outcome;

/** Counts verdicts. */
public final class Tally {
    private final Map<Outcome.Verdict, Integer> counts = new EnumMap<>(Outcome.Verdict.class);
    private int unchecked;

    static Tally of(Collection<Result> results) {
        Tally tally = new Tally();
        results.forEach(result -> tally.add(result.outcome()));
        return tally;
    }

    public void add(Outcome outcome) {
        counts.merge(outcome.verdict(), 1, Integer::sum);
        unchecked += outcome.unchecked().size();
    }

    int count(Outcome.Verdict verdict) {
        return counts.getOrDefault(verdict, 0);
    }

    public boolean hasFailure() {
        return count(Outcome.Verdict.FAILED) > 0;
    }

    @Override
    public String toString() {
        int skipped = count(Outcome.Verdict.SKIPPED);
        return count(Outcome.Verdict.PASSED) + " passed, " + count(Outcome.Verdict.FAILED) + " failed"
                + (skipped == 0 ? "" : ", " + skipped + " skipped")
                + (unchecked == 0 ? "" : "; " + unchecked + (unchecked == 1 ? " step" : " steps") + " not checked");
    }
}
