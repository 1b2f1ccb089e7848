package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.scenario.Expected;

/** Ends a run at the step that is under way. */
final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String expected;
    private final String actual;

    Mismatch(String problem, String expected, String actual) {
        super(problem, null, false, false);
        this.expected = expected;
        this.actual = actual;
    }

    /** Throws unless the fields are as expected. */
    static void check(Expected expected, String name, Object actual) {
        List<String> differences = expected.differences(JsonWriter.WITH_KEYS.write(actual));
        if (!differences.isEmpty()) {
            throw in(differences, Flow.of(name, expected.shown()), Flow.of(name, JsonWriter.KEYS_HIDDEN.write(actual)));
        }
    }

    static Mismatch in(List<String> fields, String expected, String actual) {
        return new Mismatch(
                String.join(", ", fields) + (fields.size() == 1 ? " differs" : " differ"), expected, actual);
    }

    Failure at(int line) {
        return new Failure(line, requireNonNull(getMessage()), expected, actual);
    }
}
