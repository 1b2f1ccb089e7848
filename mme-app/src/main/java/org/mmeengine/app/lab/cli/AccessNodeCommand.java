package org.mmeengine.app.lab.cli;

import java.util.function.BiFunction;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.transport.Transport;
import picocli.CommandLine;

/** {@code mme peer hrpd}. */
@CommandLine.Command(
        name = "hrpd",
        description = "An HRPD access node on S101. It prints each message, and what it finds wrong.")
final class AccessNodeCommand extends SimulatedPeerCommand {
    @CommandLine.Option(names = "--ho-failure", description = "Answer HO Required with HO Failure.")
    private boolean handoverFails;

    @CommandLine.Option(names = "--no-forwarding", description = "Offer no S103 tunnels in HO Ready.")
    private boolean noForwarding;

    @CommandLine.Option(names = "--no-downlink", description = "Do not send an uplink's container back as a downlink.")
    private boolean noDownlink;

    @Override
    BiFunction<Transport, Endpoint, Running> configure() {
        AccessNodeBehaviour behaviour =
                new AccessNodeBehaviour(rejectCause, delay, !noDownlink, handoverFails, !noForwarding, completeAfter());
        return (transport, bind) -> {
            SimulatedAccessNode node =
                    SimulatedAccessNode.start(transport, bind).behave(behaviour);
            return new Running("HRPD access node", node.endpoint(), node::problems, () -> {});
        };
    }
}
