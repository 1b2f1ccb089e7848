package org.mmeengine.app.calls;

/**
 * How common a symptom is among some calls.
 *
 * @param atRisk those of the calls that came far enough to have it
 */
record Share(long affected, long atRisk, long calls) {
    static final Share NONE = new Share(0, 0, 0);

    /** Chance alone makes a part stand out in at most one search of so many. */
    private static final double ODDS = 10_000;

    /** Among very many calls a small difference is no chance either, but it explains nothing. */
    private static final double MIN_RATIO = 1.5;

    Share plus(Share other) {
        return new Share(affected + other.affected, atRisk + other.atRisk, calls + other.calls);
    }

    Share minus(Share part) {
        return new Share(affected - part.affected, atRisk - part.atRisk, calls - part.calls);
    }

    double percent() {
        return 100.0 * affected / calls;
    }

    /**
     * How far this part stands out from the rest of the whole, by the likelihood-ratio test. Chance reaches a log ratio
     * x with a probability of about e^-x at most, so the bar rises with the number of parts that were tried.
     *
     * @return a positive number, or 0 if chance could explain it
     */
    double excessIn(Share whole, long partsTried) {
        Share rest = whole.minus(this);
        if (affected == 0 || rest.atRisk == 0 || rate() < MIN_RATIO * rest.rate()) {
            return 0;
        }
        return Math.max(
                0, logLikelihood() + rest.logLikelihood() - whole.logLikelihood() - Math.log(ODDS * partsTried));
    }

    private double rate() {
        return (double) affected / atRisk;
    }

    private double logLikelihood() {
        return term(affected) + term(atRisk - affected);
    }

    private double term(long count) {
        return count == 0 ? 0 : count * Math.log((double) count / atRisk);
    }
}
