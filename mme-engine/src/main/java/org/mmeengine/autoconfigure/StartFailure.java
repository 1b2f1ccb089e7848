package org.mmeengine.autoconfigure;

import org.springframework.boot.ExitCodeGenerator;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** A reason not to start that is the operator's to mend, and so needs no stack trace. Its message says it all. */
sealed class StartFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Whether it is for a host name that was not found, and may be later. */
    final boolean isUnknownHost;

    StartFailure(String message) {
        this(message, false);
    }

    StartFailure(String message, boolean isUnknownHost) {
        super(message);
        this.isUnknownHost = isUnknownHost;
    }

    /** One that may pass by itself, so that a supervisor should start the process again. */
    static final class Temporary extends StartFailure implements ExitCodeGenerator {
        private static final long serialVersionUID = 1;

        Temporary(String message) {
            super(message);
        }

        @Override
        public int getExitCode() {
            return 1;
        }
    }

    static final class Analyzer extends AbstractFailureAnalyzer<StartFailure> {
        @Override
        protected FailureAnalysis analyze(Throwable outermost, StartFailure cause) {
            return new FailureAnalysis(cause.getMessage(), "Mend the mme.* settings and start again.", cause);
        }
    }
}
