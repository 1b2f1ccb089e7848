package org.mmeengine.app.service.events;

import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;

/** Where a request wants to read on, as its {@code after} says. */
public sealed interface Position {
    /** After this event. */
    record After(long id) implements Position {}

    enum Mark implements Position {
        /** At the oldest event that is kept. */
        OLDEST,
        /** After the newest event. */
        LATEST,
        /** After a named reader's last confirmation; for any other reader, at the oldest event. */
        CONFIRMED
    }

    Pattern ID = Pattern.compile("[0-9]{1,18}");

    static Position parse(String text, String field) {
        if (text.equals("latest")) {
            return Mark.LATEST;
        }
        Check.that(ID.matcher(text).matches(), field, "must be the id of an event, 0 or latest");
        long id = Long.parseLong(text);
        return id == 0 ? Mark.OLDEST : new After(id);
    }
}
