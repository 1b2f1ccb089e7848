package org.mmeengine.autoconfigure;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** A reason not to start that is the operator's to mend, and so needs no stack trace. Its message says it all. */
final class StartFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    StartFailure(String message) {
        super(message);
    }

    static final class Analyzer extends AbstractFailureAnalyzer<StartFailure> {
        @Override
        protected FailureAnalysis analyze(Throwable outermost, StartFailure cause) {
            return new FailureAnalysis(cause.getMessage(), "Mend the mme.* settings and start again.", cause);
        }
    }
}
