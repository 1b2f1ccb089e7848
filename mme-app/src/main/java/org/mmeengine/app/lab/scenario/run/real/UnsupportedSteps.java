package org.mmeengine.app.lab.scenario.run.real;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.MessageType;

/** Finds the steps that cannot be done to a real node. What follows such a step would mean nothing, so its scenario is skipped. */
record UnsupportedSteps(Scenario scenario, boolean takesCommands) {
    private static final Set<MessageType> OF_AN_MME = Set.of(
            MessageType.PS_TO_CS_REQUEST,
            MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE,
            MessageType.PS_TO_CS_CANCEL_NOTIFICATION,
            MessageType.CS_TO_PS_RESPONSE,
            MessageType.CS_TO_PS_COMPLETE_NOTIFICATION,
            MessageType.CS_TO_PS_CANCEL_ACKNOWLEDGE);

    Optional<RunResult> first() {
        for (ScenarioStep step : scenario.steps()) {
            for (Node node : scenario.nodes()) {
                String whyUnsupported = node instanceof Node.External ? whyUnsupported(step, node) : null;
                if (whyUnsupported != null) {
                    return Optional.of(RunResult.skipped(scenario, step.line(), whyUnsupported));
                }
            }
        }
        return Optional.empty();
    }

    private @Nullable String whyUnsupported(ScenarioStep step, Node real) {
        String name = real.name();
        if (step instanceof ScenarioStep.Restart restart && restart.node().equals(name)) {
            return "restart cannot be done to the real node " + name;
        }
        if (step instanceof ScenarioStep.Crash crash && crash.mme().equals(name)) {
            return "crash cannot be done to the real node " + name;
        }
        if (step instanceof ScenarioStep.Dns && real.isMme()) {
            return "dns cannot be done to the name server of the real node " + name;
        }
        if (step instanceof ScenarioStep.Drain drain && drain.mme().equals(name)) {
            return (drain.drained() ? "drain" : "resume") + " cannot be done at the real node " + name;
        }
        if (step instanceof ScenarioStep.Fault fault && maySend(real, fault)) {
            return Names.of(fault.kind()) + " cannot be done to the "
                    + fault.type().label() + " of the real node " + name;
        }
        if (step instanceof ScenarioStep.Send send && send.from().equals(name)) {
            return "the real node " + name
                    + " cannot be made to send raw octets, an altered message or a chosen sequence";
        }
        if (step instanceof ScenarioStep.Give give
                && give.mme().equals(name)
                && !takesCommands
                && give.unless() == null) {
            return give.type() + " needs --host or --on-command to reach the real node " + name;
        }
        return null;
    }

    private static boolean maySend(Node node, ScenarioStep.Fault fault) {
        if (fault.from() != null) {
            return fault.from().equals(node.name());
        }
        return !node.name().equals(fault.to())
                && (!fault.type().isSv() || OF_AN_MME.contains(fault.type()) == node.isMme());
    }
}
