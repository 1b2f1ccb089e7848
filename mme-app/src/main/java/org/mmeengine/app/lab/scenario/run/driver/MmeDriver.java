package org.mmeengine.app.lab.scenario.run.driver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/**
 * Plays the host of an MME. The thread that takes the steps calls it. A driver that can only give commands keeps the
 * defaults.
 */
public interface MmeDriver {
    /** One run's reading of a real MME's events. */
    interface EventFeed extends AutoCloseable {
        /** Hands on the events that are out by now. */
        default void catchUp() {}

        @Override
        default void close() {}
    }

    /**
     * Gives a command, and returns null if the MME took it.
     *
     * @param fields as the HTTP API has them, with keys
     * @throws IOException if it is not known what became of the command
     */
    @Nullable
    Refusal give(UeId ue, String type, JsonNode fields) throws IOException;

    /** Whether the MME's events and views can be seen. */
    default boolean isVisible() {
        return false;
    }

    /** The view of a UE as the HTTP API has it, with no {@code procedures} if the MME does not hold it. */
    default JsonNode ue(UeId ue) throws IOException {
        return MissingNode.getInstance();
    }

    /** The views of the MME's peers. */
    default Stream<JsonNode> peers() throws IOException {
        return Stream.empty();
    }

    /** Reads a real MME's events from now on. An engine of the run writes its own into the trace. */
    default EventFeed follow(Consumer<ObjectNode> reader, Consumer<IOException> onLoss) {
        return new EventFeed() {};
    }
}
