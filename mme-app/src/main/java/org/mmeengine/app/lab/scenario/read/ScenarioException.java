package org.mmeengine.app.lab.scenario.read;

import java.util.List;
import java.util.stream.Collectors;

/** A file that is no valid scenario or profile. The message names the cause and the fix of its first mistake. */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;
    private final transient List<ScenarioException> all;

    ScenarioException(int line, String problem) {
        // With a colon missing, a key becomes part of a name, and names are quoted.
        super(problem.replaceAll("\\p{XDigit}{16,}", "...").replaceAll("\\p{C}", "?"));
        this.line = line;
        all = List.of(this);
    }

    ScenarioException(List<ScenarioException> all) {
        super(all.get(0).getMessage());
        this.line = all.get(0).line;
        this.all = all;
    }

    /** Each of the file's mistakes, in the order of their lines. */
    public List<ScenarioException> all() {
        return all;
    }

    /** A line for each mistake, in the form that editors jump to. */
    public String describe(String file) {
        return all.stream()
                .map(each -> file + ":" + each.line + ": " + each.getMessage())
                .collect(Collectors.joining("\n"));
    }

    /** The line at fault, from 1. */
    public int line() {
        return line;
    }
}
