package org.mmeengine.app.lab.scenario.run.trace;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StateChange;
import org.mmeengine.model.UeId;

/** One row of a ladder. It holds no keys. */
public sealed interface LadderRow {
    /** Since the scenario's first step. */
    Duration time();

    /**
     * Something went from one node to another.
     *
     * @param header a message's TEID and sequence number; else empty
     * @param remark what the network or the decoder has to say about it; else empty
     */
    record Arrow(
            Duration time,
            String from,
            String to,
            Kind kind,
            String name,
            @Nullable UeId ue,
            String header,
            JsonNode fields,
            String remark)
            implements LadderRow {}

    record Change(Duration time, String mme, StateChange change) implements LadderRow {}

    /** A restart, a refusal or the like. */
    record Note(Duration time, String node, String text) implements LadderRow {}

    enum Kind {
        COMMAND,
        EVENT,
        MESSAGE,
        LOST,
        DATA
    }
}
