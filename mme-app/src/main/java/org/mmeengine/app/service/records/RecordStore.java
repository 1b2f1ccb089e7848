package org.mmeengine.app.service.records;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;

/** Where the records of ended attempts are kept. A read throws {@link java.io.UncheckedIOException} if it fails. */
interface RecordStore {
    /** On the engine's thread, which it never holds up. */
    void add(CallRecord record);

    /** A record that was added has got a further step. On the engine's thread too. */
    void changed(CallRecord record);

    /** With its ladder. */
    Optional<CallEntry.View> view(String attempt, MmeEngine engine);

    /** Newest first, from the record that follows {@code after}. */
    List<CallEntry> find(RecordSearch search, RecordSearch.@Nullable Place after, int limit);
}
