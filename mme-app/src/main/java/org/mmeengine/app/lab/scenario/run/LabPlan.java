package org.mmeengine.app.lab.scenario.run;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.model.Endpoint;

/**
 * What the user has said about the lab.
 *
 * @param external the real nodes, by their names in the files
 * @param binds gives the socket for one of our nodes; port 0 takes any
 * @param oneSocket all our nodes share a socket, as no scenario has two of them
 * @param driver null if no real MME can be given commands
 * @param followsAnnounced requests go to the address that a node announces for a call, not the named one
 */
public record LabPlan(
        Map<String, Endpoint> external,
        Function<String, Endpoint> binds,
        boolean oneSocket,
        Profile profile,
        @Nullable MmeDriver driver,
        boolean followsAnnounced) {}
