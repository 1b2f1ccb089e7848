package org.mmeengine.app.calls;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** How some calls ended, and how many had each symptom. */
@SuppressWarnings("EnumOrdinal") // Only an index into the counts.
final class SymptomCounts {
    private static final List<CallOutcome> OUTCOMES = List.of(CallOutcome.values());

    private final long[] outcomes = new long[OUTCOMES.size()];
    private final Map<Symptom, Long> symptoms = new HashMap<>();

    void add(CallOutcome outcome, List<Symptom> had) {
        outcomes[outcome.ordinal()]++;
        had.forEach(symptom -> symptoms.merge(symptom, 1L, Long::sum));
    }

    SymptomCounts addAll(SymptomCounts other) {
        Arrays.setAll(outcomes, i -> outcomes[i] + other.outcomes[i]);
        other.symptoms.forEach((symptom, count) -> symptoms.merge(symptom, count, Long::sum));
        return this;
    }

    long calls(Predicate<CallOutcome> which) {
        long calls = 0;
        for (CallOutcome outcome : OUTCOMES) {
            calls += which.test(outcome) ? outcomes[outcome.ordinal()] : 0;
        }
        return calls;
    }

    Share share(Symptom symptom) {
        return new Share(symptoms.getOrDefault(symptom, 0L), calls(symptom::threatens), calls(any -> true));
    }
}
