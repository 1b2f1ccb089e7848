package org.mmeengine.app.lab.scenario.run.driver;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/** The way to start a real MME on its procedures. */
public interface CommandChannel {
    /**
     * Gives a command, and returns null if the MME took it.
     *
     * @param fields as the HTTP API has them, with keys
     * @throws IOException if it is not known what became of the command
     */
    @Nullable
    Refusal give(UeId ue, String type, JsonNode fields) throws IOException;
}
