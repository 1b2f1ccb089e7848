package org.mmeengine.app.scenario;

import java.util.List;
import org.mmeengine.api.Limits;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Subnet;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;

/** An MME or a peer of a scenario. */
public sealed interface Node {
    String name();

    /** What messages, ladders and captures call it, whichever socket carries its datagrams. */
    Endpoint address();

    /** An MME: the engine under test, with Sv and S101 on one socket. */
    record Engine(String name, SvSettings sv, S101Settings s101, Limits limits, List<Subnet> trustedNetworks)
            implements Node {
        @Override
        public Endpoint address() {
            return sv.bind();
        }
    }

    /** A peer that sends what the steps say, and must receive what they say. */
    record Scripted(String name, Endpoint address, boolean answersEcho) implements Node {}

    record AutomaticMsc(String name, Endpoint address, MscBehaviour behaviour) implements Node {}

    record AutomaticAccessNode(String name, Endpoint address, AccessNodeBehaviour behaviour) implements Node {}
}
