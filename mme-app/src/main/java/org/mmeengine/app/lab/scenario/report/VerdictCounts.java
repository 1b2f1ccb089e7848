package org.mmeengine.app.lab.scenario.report;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

/** Counts verdicts. */
public final class VerdictCounts {
    private final Map<RunResult.Verdict, Integer> counts = new EnumMap<>(RunResult.Verdict.class);
    private int unchecked;

    static VerdictCounts of(Collection<FileResult> results) {
        VerdictCounts tally = new VerdictCounts();
        results.forEach(result -> tally.add(result.outcome()));
        return tally;
    }

    public void add(RunResult outcome) {
        counts.merge(outcome.verdict(), 1, Integer::sum);
        unchecked += outcome.unchecked().size();
    }

    int count(RunResult.Verdict verdict) {
        return counts.getOrDefault(verdict, 0);
    }

    public boolean hasFailure() {
        return count(RunResult.Verdict.FAILED) > 0;
    }

    @Override
    public String toString() {
        int skipped = count(RunResult.Verdict.SKIPPED);
        return count(RunResult.Verdict.PASSED) + " passed, " + count(RunResult.Verdict.FAILED) + " failed"
                + (skipped == 0 ? "" : ", " + skipped + " skipped")
                + (unchecked == 0 ? "" : "; " + unchecked + (unchecked == 1 ? " step" : " steps") + " not checked");
    }
}
