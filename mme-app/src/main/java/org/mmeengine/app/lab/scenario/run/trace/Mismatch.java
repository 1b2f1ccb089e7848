package org.mmeengine.app.lab.scenario.run.trace;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BinaryOperator;
import org.mmeengine.app.lab.scenario.Expected;

/** Ends a run at the step that is under way. */
public final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String expected;
    private final String actual;
    private final Failure.Kind kind;
    private final int row;

    /** Whether the scenario is only skipped, as nothing was done wrong. */
    public final boolean skips;

    public Mismatch(String problem, String expected, String actual) {
        this(problem, expected, actual, false, Failure.Kind.CERTAIN, Failure.NO_ROW);
    }

    private Mismatch(String problem, String expected, String actual, boolean skips, Failure.Kind kind, int row) {
        super(problem, null, false, false);
        this.expected = expected;
        this.actual = actual;
        this.skips = skips;
        this.kind = kind;
        this.row = row;
    }

    public Mismatch skipping(boolean allowed) {
        return new Mismatch(requireNonNull(getMessage()), expected, actual, allowed, kind, row);
    }

    /** Skips the scenario, and says why this is nobody's fault. */
    public Mismatch excused(String why) {
        return new Mismatch(getMessage() + "; " + why, expected, actual, true, kind, row);
    }

    public Mismatch of(Failure.Kind other) {
        return new Mismatch(requireNonNull(getMessage()), expected, actual, skips, other, row);
    }

    /** Points to this row of the ladder, unless it has one. */
    public Mismatch marking(int other) {
        return row != Failure.NO_ROW
                ? this
                : new Mismatch(requireNonNull(getMessage()), expected, actual, skips, kind, other);
    }

    /** Throws unless the fields, which hold no keys, are as expected. */
    public static void check(Expected expected, String name, JsonNode actual) {
        check(expected, (field, value) -> value, name, actual);
    }

    /** {@code alternative} gives, for a field's name and the file's value, another value that will do. */
    public static void check(Expected expected, BinaryOperator<String> alternative, String name, JsonNode actual) {
        List<String> differences = expected.differences(actual, alternative);
        if (!differences.isEmpty()) {
            throw in(differences, InlineYaml.of(name, expected.shown()), InlineYaml.of(name, actual));
        }
    }

    public static Mismatch in(List<String> fields, String expected, String actual) {
        return new Mismatch(
                String.join(", ", fields) + (fields.size() == 1 ? " differs" : " differ"), expected, actual);
    }

    public Failure at(int line) {
        return new Failure(line, requireNonNull(getMessage()), expected, actual, kind, row);
    }
}
