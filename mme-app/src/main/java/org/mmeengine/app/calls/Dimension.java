package org.mmeengine.app.calls;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.InvalidFieldException;

/** What calls can be grouped by. */
public enum Dimension {
    PEER,
    MME,
    LAC,
    PROCEDURE,
    VARIANT,
    OUTCOME,
    REASON,
    CAUSE,
    UE,
    DAY,
    HOUR,
    MINUTE;

    /**
     * Reads a list such as {@code peer,lac}.
     *
     * @throws InvalidFieldException for the field {@code by}
     */
    public static List<Dimension> parse(String names) {
        return Stream.of(names.split(",", -1)).map(Dimension::named).distinct().toList();
    }

    private static Dimension named(String name) {
        return Stream.of(values())
                .filter(dimension -> dimension.toString().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidFieldException("by", "must list some of " + List.of(values())));
    }

    /** A number or a text; null if the call has none. */
    @Nullable
    Object of(CallRow call) {
        return switch (this) {
            case PEER -> call.peer();
            case MME -> call.mme();
            case LAC -> call.lac();
            case PROCEDURE -> call.procedure();
            case VARIANT -> call.variant();
            case OUTCOME -> call.outcome().toString();
            case REASON -> call.result().reason();
            case CAUSE -> call.result().causes();
            case UE -> call.ue();
            case DAY -> call.started().truncatedTo(ChronoUnit.DAYS).toString();
            case HOUR -> call.started().truncatedTo(ChronoUnit.HOURS).toString();
            case MINUTE -> call.started().truncatedTo(ChronoUnit.MINUTES).toString();
        };
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
