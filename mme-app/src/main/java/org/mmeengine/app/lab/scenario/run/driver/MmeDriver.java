package org.mmeengine.app.lab.scenario.run.driver;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** Where the steps meet an MME's host. The thread that drives the steps calls it. */
public interface MmeDriver {
    /** Returns null if the MME took the command. */
    @Nullable
    Refusal submit(ScenarioStep.Give step, UeId ue);

    /** Whether its events and views can be seen. */
    boolean isVisible();

    /** The state of each of the UE's procedures, by chart. */
    Map<String, String> states(UeId ue);

    /** The view of a peer, if the MME knows it. */
    Optional<JsonNode> peer(Endpoint address);
}
