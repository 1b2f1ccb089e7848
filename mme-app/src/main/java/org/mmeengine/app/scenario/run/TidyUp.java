package org.mmeengine.app.scenario.run;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.app.scenario.Node;
import org.mmeengine.app.scenario.Step;
import org.mmeengine.model.UeId;

/** Ends what a run has left at real nodes, however the run itself ended. */
record TidyUp(Stage stage, Duration patience) {
    private static final int ROUNDS = 3;

    void run(boolean passed) {
        stage.run(() -> {
            stage.trace.stopJudging();
            stage.network.disarm();
        });
        stage.outsideHosts().forEach(OutsideHost::close);
        stage.scriptAll();
        stage.run(() -> ours().forEach(name -> stage.peer(name).answerAll()));
        Duration round = patience.dividedBy(ROUNDS);
        for (int i = 0; i < ROUNDS && !stage.call(() -> calls(true).isEmpty()); i++) {
            stage.run(() -> ours().forEach(this::cancelCallsOf));
            stage.runFor(round, () -> calls(true).isEmpty());
        }
        if (release(passed)) {
            stage.runFor(round, () -> calls(false).isEmpty());
            // The events of that release must be out before the next scenario begins to read.
            stage.runFor(Expectations.MOMENT, () -> false);
        }
        stage.run(() -> calls(true)
                .forEach(call -> stage.trace.unchecked.add(new Step.Unchecked(
                        stage.scenario.endLine(),
                        call.request().other() + " did not acknowledge the closing Cancel for "
                                + call.request().ue() + ", and may still hold the call"))));
        stage.pace.settle();
    }

    private Stream<String> ours() {
        return stage.scenario.nodes().stream().map(Node::name).filter(name -> !stage.isReal(name));
    }

    private Stream<Calls.Call> callsOf(String node, boolean startedByUs) {
        return Calls.open(stage.witness(node).history).stream()
                .filter(call -> call.request().sent() == startedByUs
                        && stage.isReal(call.request().other()));
    }

    private List<Calls.Call> calls(boolean startedByUs) {
        return ours().flatMap(node -> callsOf(node, startedByUs)).toList();
    }

    private void cancelCallsOf(String node) {
        for (Calls.Call call : callsOf(node, true).toList()) {
            stage.trace.note(node, "tidies up");
            stage.peer(node).cancel(call);
        }
    }

    /** Only its host can end a real MME's own handovers and S101 sessions. Returns whether one took such a command. */
    private boolean release(boolean passed) {
        Set<UeId> held = stage.call(() -> Stream.concat(
                        calls(false).stream().map(Calls.Call::request),
                        ours().flatMap(node -> stage.witness(node).history.all().stream())
                                .filter(exchange -> exchange.type().isS101()
                                        && exchange.sent()
                                                == exchange.type().label().endsWith("response")
                                        && !exchange.rejects()))
                .map(Exchange::ue)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
        boolean taken = false;
        for (OutsideHost host : stage.outsideHosts()) {
            taken |= host.release(held, !passed);
        }
        return taken;
    }
}
