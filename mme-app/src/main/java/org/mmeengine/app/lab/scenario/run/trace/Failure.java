package org.mmeengine.app.lab.scenario.run.trace;

/**
 * Why a scenario failed or was skipped, at which line of its file. It holds no keys.
 *
 * @param row the place in the ladder of the arrow at fault, or of the last one before something that did not come
 */
public record Failure(int line, String problem, String expected, String actual, Kind kind, int row) {
    public static final int NO_ROW = -1;

    /** What another try could show. */
    public enum Kind {
        /** Nothing new. */
        CERTAIN,
        /** A lost datagram or the choice of another peer may be behind it. */
        CHANCE,
        /** The node took another course than the step assumes, perhaps because of what the check sent. */
        OTHER_COURSE
    }

    public Failure(int line, String problem, String expected, String actual) {
        this(line, problem, expected, actual, Kind.CERTAIN, NO_ROW);
    }

    /** The same finding, in other words. */
    public Failure saying(String other) {
        return new Failure(line, other, expected, actual, kind, row);
    }
}
