package org.mmeengine.app.scenario;

/** A file that is no valid scenario. The message names the cause and the mend. */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;

    ScenarioException(int line, String problem) {
        // With a colon missing, a key becomes part of a name, and names are quoted.
        super(problem.replaceAll("\\p{XDigit}{16,}", "...").replaceAll("\\p{C}", "?"));
        this.line = line;
    }

    /** The line at fault, from 1. */
    public int line() {
        return line;
    }
}
