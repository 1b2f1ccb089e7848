package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.scenario.Expected;
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.app.scenario.Step;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.model.UeId;

/** Takes a scenario's steps, one by one, until one fails. */
final class Player {
    private final Scenario scenario;
    private final Stage stage;
    private final Trace trace;
    private final Expectations expectations;

    /** One that is yet to be followed by its restart. */
    private Step.@Nullable Crash crash;

    /** Both are null if it passed. */
    record Ending(@Nullable Failure failure, @Nullable Failure skip) {}

    Player(Stage stage) {
        this.stage = stage;
        scenario = stage.scenario;
        trace = stage.trace;
        expectations = new Expectations(stage);
    }

    Ending play() {
        int line = 0;
        try {
            for (Step step : scenario.steps()) {
                line = step.line();
                Step.Crash armed = crash;
                take(step);
                stage.pace.settle();
                if (crash != null && (armed != null || crash.when() == Step.Moment.NOW)) {
                    recover(requireNonNullElse(armed, crash));
                }
                stage.run(trace::throwIfFailed);
            }
            line = scenario.endLine();
            if (crash != null) {
                recover(crash);
            }
            stage.outsideHosts().forEach(OutsideHost::catchUp);
            requireNothingUnexpected("nothing after the last step");
            stage.checkEnd();
            return new Ending(null, null);
        } catch (Mismatch mismatch) {
            stage.pace.settle();
            return mismatch.skips ? new Ending(null, mismatch.at(line)) : new Ending(mismatch.at(line), null);
        }
    }

    private void take(Step step) {
        String unseen = unseen(step);
        if (unseen != null) {
            stage.run(() -> trace.unchecked.add(new Step.Unchecked(step.line(), unseen)));
            if (step instanceof Step.ExpectEvent event) {
                expectations.allowFor(event.timing());
            }
        } else if (step instanceof Step.ExpectEvent event) {
            expectations.expect(event);
        } else if (step instanceof Step.ExpectMessage message) {
            expectations.expect(message);
        } else if (step instanceof Step.ExpectState state) {
            checkState(state, expectations.real(state.ue()));
        } else if (step instanceof Step.ExpectPeer peer) {
            Mismatch.check(
                    peer.fields(),
                    "peer",
                    stage.host(peer.mme())
                            .peer(peer.peer())
                            .orElseThrow(() -> new Mismatch(
                                    peer.mme() + " does not know this peer",
                                    "a configured peer",
                                    peer.peer().toString())));
        } else if (step instanceof Step.Wait wait) {
            pass(wait);
        } else if (step instanceof Step.NoRepeats quiet) {
            pass(quiet);
        } else if (step instanceof Step.Zone zone) {
            stage.run(() -> stage.nameServer.load(zone));
        } else if (step instanceof Step.Dns dns) {
            stage.run(() -> stage.nameServer.behave(dns));
        } else if (step instanceof Step.Fault fault) {
            stage.run(() -> stage.network.arm(fault));
        } else {
            expectations.awaitUnseen();
            // Otherwise a file could claim that this step caused what came before it.
            requireNothingUnexpected("nothing before this step");
            act(step);
        }
    }

    /** Why a step cannot be checked with real nodes; null if it can. */
    private @Nullable String unseen(Step step) {
        if (step instanceof Step.Unchecked unchecked) {
            return unchecked.reason();
        }
        if (step instanceof Step.ExpectEvent event) {
            return unseenAt(event.mme(), event.type());
        }
        if (step instanceof Step.ExpectState state) {
            return unseenAt(state.mme(), "state");
        }
        if (step instanceof Step.ExpectPeer peer) {
            return unseenAt(peer.mme(), "peer");
        }
        if (step instanceof Step.ExpectMessage message && stage.isReal(message.from()) && stage.isReal(message.to())) {
            return message.type().label() + " passes between two real nodes, where it cannot be seen";
        }
        return step instanceof Step.Forward && stage.lab != null ? "downlink-data is not sent to real nodes" : null;
    }

    private @Nullable String unseenAt(String mme, String what) {
        return stage.host(mme).isVisible()
                ? null
                : what + " cannot be seen at the real node " + mme + " without --host";
    }

    private void act(Step step) {
        if (step instanceof Step.Give command) {
            try {
                give(command, expectations.real(command.ue()));
            } catch (Mismatch refused) {
                // Only an event could have told the name that the MME made up.
                boolean nameUnknown = Expectations.isMadeUp(command.ue())
                        && !stage.host(command.mme()).isVisible();
                throw refused.skipping(command.optional() || nameUnknown);
            }
        } else if (step instanceof Step.Send send) {
            stage.run(() -> stage.send(send));
        } else if (step instanceof Step.Restart restart) {
            stage.restart(restart.node());
        } else if (step instanceof Step.Crash next) {
            if (crash != null) {
                throw unspent(crash);
            }
            crash = next;
            stage.run(() -> stage.engine(next.mme()).kill(next.when()));
        } else if (step instanceof Step.Drain drain) {
            stage.run(() -> trace.note(
                    drain.mme(),
                    (drain.drained() ? "drains " : "resumes ") + drain.node().name()));
            stage.engine(drain.mme()).drain(drain);
        } else {
            stage.run(() -> stage.s103.forward((Step.Forward) step));
        }
    }

    private void recover(Step.Crash step) {
        Host host = stage.engine(step.mme());
        stage.runFor(stage.pace.slack(), host::isDead);
        if (!host.isDead()) {
            throw unspent(step);
        }
        crash = null;
        host.close();
        stage.runFor(step.down(), () -> false);
        stage.run(() ->
                trace.note(step.mme(), step.powerCut() ? "starts again, without its last commit" : "starts again"));
        host.startAgain(step.powerCut());
        stage.pace.settle();
    }

    private static Mismatch unspent(Step.Crash step) {
        return new Mismatch(
                "the crash of line " + step.line() + " did not happen",
                "a next step that makes " + step.mme() + " commit",
                "no commit");
    }

    private void give(Step.Give step, UeId ue) {
        stage.run(() -> trace.command(step.mme(), step.type(), ue, step.shown()));
        Refusal refusal = stage.host(step.mme()).submit(step, ue);
        Expected expected = step.refusal();
        if (refusal == null) {
            if (expected != null) {
                throw new Mismatch(step.type() + " was not refused", Flow.of("refused", expected.shown()), "taken");
            }
            return;
        }
        stage.run(() -> trace.note(step.mme(), "refuses: " + refusal.message()));
        JsonNode actual = JsonWriter.KEYS_HIDDEN.write(refusal);
        if (expected == null) {
            throw new Mismatch(step.type() + " was refused", "taken", Flow.of("refused", actual));
        }
        if (refusal.kind() == null) {
            stage.run(() -> trace.unchecked.add(
                    new Step.Unchecked(step.line(), "the kind of refusal cannot be seen without --host")));
        } else {
            Mismatch.check(expected, "refused", actual);
        }
    }

    private void checkState(Step.ExpectState step, UeId ue) {
        Map<String, String> actual = stage.host(step.mme()).states(ue);
        boolean fits = actual.keySet().equals(step.states().keySet())
                && actual.entrySet().stream()
                        .allMatch(procedure -> isIn(
                                Chart.bundled(procedure.getKey()),
                                procedure.getValue(),
                                step.states().get(procedure.getKey())));
        if (!fits) {
            throw new Mismatch("the state of " + ue + " differs", Flow.of(step.states()), Flow.of(actual));
        }
    }

    /** A real MME of another release may be in a state that our chart lacks. */
    private static boolean isIn(Chart chart, String leaf, @Nullable String wanted) {
        return chart.states().stream().anyMatch(state -> state.id().equals(leaf))
                && chart.lineage(leaf).stream().anyMatch(state -> state.id().equals(wanted));
    }

    private void pass(Step.Wait wait) {
        stage.runFor(wait.duration(), () -> wait.silent() && trace.oldest().isPresent());
        if (wait.silent()) {
            String expected = "silence for " + Durations.format(wait.duration());
            requireNothingUnexpected(expected);
            stage.run(() -> trace.met.add(new Outcome.Met(wait.line(), expected, "nothing")));
        }
    }

    private void pass(Step.NoRepeats quiet) {
        long start = stage.loop.nanoTime();
        Supplier<Optional<Trace.Arrival>> repeat = () -> trace.repeatSince(start);
        stage.runFor(quiet.duration(), () -> repeat.get().isPresent());
        String expected = "no repeat for " + Durations.format(quiet.duration());
        stage.call(repeat).ifPresent(arrival -> {
            throw new Mismatch(arrival.name() + " came again", expected, arrival.toString());
        });
        stage.run(() -> trace.met.add(new Outcome.Met(quiet.line(), expected, "none")));
    }

    private void requireNothingUnexpected(String expected) {
        stage.run(trace::throwIfFailed);
        stage.call(trace::oldest).ifPresent(arrival -> {
            throw new Mismatch("no step expects this " + arrival.name(), expected, arrival.toString());
        });
    }
}
