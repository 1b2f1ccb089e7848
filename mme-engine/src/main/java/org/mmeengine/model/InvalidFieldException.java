package org.mmeengine.model;

/** A value, command or setting that cannot be used. It names the field and the mend, and never holds a key. */
public final class InvalidFieldException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String field;
    private final String problem;

    /** The message is the field, then the problem: "lac" and "must be 0 to 65535". */
    public InvalidFieldException(String field, String problem) {
        super(field + " " + problem);
        this.field = field;
        this.problem = problem;
    }

    /** The name of the field or setting. */
    public String field() {
        return field;
    }

    /** What is wrong, without the field's name. */
    public String problem() {
        return problem;
    }
}
