package org.mmeengine.app.lab.scenario.run.real;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.Expectations;
import org.mmeengine.app.lab.scenario.run.ScenarioRun;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.app.lab.scenario.run.scripted.OpenCalls;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.model.UeId;

/** Ends what a run has left at real nodes, however the run itself ended. */
record CleanUp(ScenarioRun run, Duration patience) {
    private static final int ROUNDS = 3;

    void run(boolean passed) {
        run.onLoop(() -> {
            run.trace.stopJudging();
            run.network.disarm();
        });
        run.realMmes().values().forEach(MmeDriver.EventFeed::close);
        run.scriptAll();
        run.onLoop(() -> ours().forEach(name -> run.peer(name).answerAll()));
        Duration round = patience.dividedBy(ROUNDS);
        for (int i = 0; i < ROUNDS && !run.call(() -> calls(true).isEmpty()); i++) {
            run.onLoop(() -> ours().forEach(this::cancelCallsOf));
            run.runFor(round, () -> calls(true).isEmpty());
        }
        if (release(passed)) {
            run.runFor(round, () -> calls(false).isEmpty());
            // The events of that release must be out before the next scenario begins to read.
            run.runFor(Expectations.EVENT_DELAY, () -> false);
        }
        run.onLoop(() -> calls(true)
                .forEach(call -> run.trace.unchecked.add(new ScenarioStep.Unchecked(
                        run.scenario.endLine(),
                        call.request().other() + " did not acknowledge the closing Cancel for "
                                + call.request().ue() + ", and may still hold the call"))));
        run.clock.settle();
    }

    private Stream<String> ours() {
        return run.scenario.nodes().stream().map(Node::name).filter(name -> !run.isReal(name));
    }

    private Stream<OpenCalls.OpenCall> callsOf(String node, boolean startedByUs) {
        return OpenCalls.open(run.checker(node).history).stream()
                .filter(call -> call.request().sent() == startedByUs
                        && run.isReal(call.request().other()));
    }

    private List<OpenCalls.OpenCall> calls(boolean startedByUs) {
        return ours().flatMap(node -> callsOf(node, startedByUs)).toList();
    }

    private void cancelCallsOf(String node) {
        for (OpenCalls.OpenCall call : callsOf(node, true).toList()) {
            run.trace.note(node, "tidies up");
            run.peer(node).cancel(call);
        }
    }

    /** Only its host can end a real MME's own handovers and S101 sessions. Returns whether one took such a command. */
    private boolean release(boolean passed) {
        Set<UeId> held = run.call(() -> Stream.concat(
                        calls(false).stream().map(OpenCalls.OpenCall::request),
                        ours().flatMap(node -> run.checker(node).history.all().stream())
                                .filter(exchange -> exchange.type().isS101()
                                        && exchange.sent()
                                                == exchange.type().label().endsWith("response")
                                        && !exchange.rejects()))
                .map(TracedMessage::ue)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
        boolean taken = false;
        for (String mme : run.realMmes().keySet()) {
            for (UeId ue : run.scenario.ues()) {
                if (held.contains(ue) || (!passed && run.commanded.contains(ue))) {
                    taken |= release(mme, ue);
                }
            }
        }
        return taken;
    }

    private boolean release(String mme, UeId ue) {
        MmeDriver driver = run.driver(mme);
        if (driver == null) {
            return false;
        }
        JsonNode none = JsonNodeFactory.instance.objectNode();
        run.onLoop(() -> run.trace.command(mme, "release-ue", ue, none));
        try {
            return driver.give(ue, "release-ue", none) == null;
        } catch (IOException e) {
            run.onLoop(() -> run.trace.unchecked.add(new ScenarioStep.Unchecked(
                    run.scenario.endLine(), mme + " may still hold " + ue + ": " + e.getMessage())));
            return false;
        }
    }
}
