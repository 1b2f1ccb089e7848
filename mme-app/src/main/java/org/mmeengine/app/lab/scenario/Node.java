package org.mmeengine.app.lab.scenario;

import java.util.List;
import java.util.Set;
import org.mmeengine.api.Limits;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Subnet;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;

/** An MME or a peer of a scenario. */
public sealed interface Node {
    String name();

    /** What messages, ladders and captures call it, whichever socket carries its datagrams. */
    Endpoint address();

    /** What the file makes of it, whoever plays it. */
    default Node part() {
        return this;
    }

    default boolean isMme() {
        return part() instanceof Engine || (part() instanceof Scripted scripted && scripted.isMme());
    }

    /** An MME: the engine under test, with Sv and S101 on one socket. */
    record Engine(
            String name, SvSettings sv, S101Settings s101, Limits limits, List<Subnet> trustedNetworks, boolean durable)
            implements Node {
        @Override
        public Endpoint address() {
            return sv.bind();
        }
    }

    /**
     * A peer or MME that sends what the steps say, and must receive what they say.
     *
     * @param answers the requests that it accepts by itself
     */
    record Scripted(String name, Endpoint address, boolean isMme, boolean answersEcho, Set<MessageType> answers)
            implements Node {}

    /** Real equipment, in the part that the file gives to another kind of node. */
    record External(@Override Node part) implements Node {
        @Override
        public String name() {
            return part.name();
        }

        @Override
        public Endpoint address() {
            return part.address();
        }
    }

    record AutomaticMsc(String name, Endpoint address, MscBehaviour behaviour) implements Node {}

    record AutomaticAccessNode(String name, Endpoint address, AccessNodeBehaviour behaviour) implements Node {}
}
