package org.mmeengine.app.lab.scenario.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Expected;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.driver.EngineDriver;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.app.lab.scenario.run.driver.Refusal;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.UeId;

/** Takes a scenario's steps, one by one, until one fails. */
final class StepRunner {
    private final Scenario scenario;
    private final ScenarioRun run;
    private final RunTrace trace;
    private final Allowances allowances;
    private final Expectations expectations;

    /** One that is yet to be followed by its restart. */
    private ScenarioStep.@Nullable Crash crash;

    /** Both are null if it passed. */
    record Ending(@Nullable Failure failure, @Nullable Failure skip) {}

    StepRunner(ScenarioRun run) {
        this.run = run;
        scenario = run.scenario;
        trace = run.trace;
        allowances = new Allowances(run);
        expectations = new Expectations(run, allowances);
    }

    Ending play() {
        int line = 0;
        try {
            for (ScenarioStep step : scenario.steps()) {
                line = step.line();
                ScenarioStep.Crash armed = crash;
                take(step);
                run.clock.settle();
                if (crash != null && (armed != null || crash.when() == ScenarioStep.Moment.NOW)) {
                    recover(requireNonNullElse(armed, crash));
                }
                run.onLoop(trace::throwIfFailed);
            }
            line = scenario.endLine();
            if (crash != null) {
                recover(crash);
            }
            run.realMmes().values().forEach(MmeDriver.EventFeed::catchUp);
            requireNothingUnexpected("nothing after the last step");
            run.checkEnd();
            return new Ending(null, null);
        } catch (Mismatch found) {
            Mismatch mismatch = withPremises(allowances.ending(found.marking(run.call(trace::lastRow))));
            run.clock.settle();
            return mismatch.skips ? new Ending(null, mismatch.at(line)) : new Ending(mismatch.at(line), null);
        }
    }

    /** A real MME that is not set up as the file assumes has done nothing wrong. */
    private Mismatch withPremises(Mismatch mismatch) {
        String needs = scenario.steps().stream()
                .flatMap(step ->
                        step instanceof ScenarioStep.Premise premise ? Stream.of(premise.need()) : Stream.empty())
                .distinct()
                .collect(Collectors.joining(", and "));
        return needs.isEmpty() || mismatch.skips ? mismatch : mismatch.excused("it needs " + needs);
    }

    private void take(ScenarioStep step) {
        if (step instanceof ScenarioStep.Premise) {
            return;
        }
        String unseen = unseen(step);
        if (unseen != null) {
            run.onLoop(() -> trace.unchecked.add(new ScenarioStep.Unchecked(step.line(), unseen)));
            if (step instanceof ScenarioStep.ExpectEvent event) {
                expectations.allowFor(event.timing());
            }
        } else if (step instanceof ScenarioStep.ExpectEvent event) {
            expectations.expect(event);
        } else if (step instanceof ScenarioStep.ExpectMessage message) {
            expectations.expect(message);
        } else if (step instanceof ScenarioStep.ExpectState state) {
            checkState(state, expectations.real(state.ue()));
        } else if (step instanceof ScenarioStep.ExpectPeer peer) {
            Mismatch.check(
                    peer.fields(),
                    (field, value) -> run.call(() -> run.realNodes.reported(field, value)),
                    "peer",
                    run.ask(peer.mme(), MmeDriver::peers)
                            .filter(view -> view.path("peer")
                                    .asText()
                                    .equals(peer.peer().toString()))
                            .findFirst()
                            .orElseThrow(() -> new Mismatch(
                                    peer.mme() + " does not know this peer",
                                    "a configured peer",
                                    peer.peer().toString())));
        } else if (step instanceof ScenarioStep.Wait wait) {
            pass(wait);
        } else if (step instanceof ScenarioStep.NoRepeats quiet) {
            pass(quiet);
        } else if (step instanceof ScenarioStep.NoMessage quiet) {
            pass(quiet);
        } else if (step instanceof ScenarioStep.Give command && command.unless() != null) {
            giveUnless(command, command.unless());
        } else if (step instanceof ScenarioStep.Zone zone) {
            run.onLoop(() -> run.nameServer.load(zone));
        } else if (step instanceof ScenarioStep.Dns dns) {
            run.onLoop(() -> run.nameServer.behave(dns));
        } else if (step instanceof ScenarioStep.Fault fault) {
            run.onLoop(() -> run.network.arm(fault));
        } else {
            expectations.awaitUnseen();
            // Otherwise a file could claim that this step caused what came before it.
            requireNothingUnexpected("nothing before this step");
            act(step);
        }
    }

    /** Why a step cannot be checked with real nodes; null if it can. */
    private @Nullable String unseen(ScenarioStep step) {
        if (step instanceof ScenarioStep.Unchecked unchecked) {
            return unchecked.reason();
        }
        if (step instanceof ScenarioStep.ExpectEvent event) {
            return unseenAt(event.mme(), event.type());
        }
        if (step instanceof ScenarioStep.ExpectState state) {
            return unseenAt(state.mme(), "state");
        }
        if (step instanceof ScenarioStep.ExpectPeer peer) {
            return unseenAt(peer.mme(), "peer");
        }
        if (step instanceof ScenarioStep.ExpectMessage message
                && run.isReal(message.from())
                && run.isReal(message.to())) {
            return message.type().label() + " passes between two real nodes, where it cannot be seen";
        }
        return step instanceof ScenarioStep.Forward && run.lab != null
                ? "downlink-data is not sent to real nodes"
                : null;
    }

    private @Nullable String unseenAt(String mme, String what) {
        return run.isVisible(mme) ? null : what + " cannot be seen at the real node " + mme + " without --host";
    }

    private void act(ScenarioStep step) {
        if (step instanceof ScenarioStep.Give command) {
            try {
                give(command, expectations.real(command.ue()));
            } catch (Mismatch refused) {
                // Only an event could have told the name that the MME made up.
                boolean nameUnknown = Expectations.isMadeUp(command.ue()) && !run.isVisible(command.mme());
                throw refused.skipping(command.optional() || nameUnknown);
            }
        } else if (step instanceof ScenarioStep.Send send) {
            run.onLoop(() -> run.send(send));
        } else if (step instanceof ScenarioStep.Restart restart) {
            run.restart(restart.node());
        } else if (step instanceof ScenarioStep.Crash next) {
            if (crash != null) {
                throw crashNeverCame(crash);
            }
            crash = next;
            run.onLoop(() -> run.engine(next.mme()).kill(next.when()));
        } else if (step instanceof ScenarioStep.Drain drain) {
            run.onLoop(() -> trace.note(
                    drain.mme(),
                    (drain.drained() ? "drains " : "resumes ") + drain.node().name()));
            run.engine(drain.mme()).drain(drain);
        } else {
            run.onLoop(() -> run.s103.forward((ScenarioStep.Forward) step));
        }
    }

    /** An MME may go on by itself, before the command or across it. */
    private void giveUnless(ScenarioStep.Give command, MessageType sent) {
        BooleanSupplier came = () -> trace.following(sent.label()).isPresent();

        try {
            if (run.driver(command.mme()) == null) {
                throw new Mismatch(
                                command.type() + " needs --host or --on-command to reach the real node "
                                        + command.mme(),
                                "",
                                "")
                        .skipping(true);
            }
            if (!run.call(came::getAsBoolean)) {
                act(command);
            }
        } catch (Mismatch refused) {
            run.runFor(run.lab == null ? Duration.ZERO : run.lab.profile().patience(), came);
            if (!run.call(came::getAsBoolean)) {
                throw refused;
            }
        }
    }

    private void recover(ScenarioStep.Crash step) {
        EngineDriver host = run.engine(step.mme());
        run.runFor(run.clock.slack(), host::isDead);
        if (!host.isDead()) {
            throw crashNeverCame(step);
        }
        crash = null;
        host.close();
        run.runFor(step.down(), () -> false);
        run.onLoop(() ->
                trace.note(step.mme(), step.powerCut() ? "starts again, without its last commit" : "starts again"));
        host.startAgain(step.powerCut());
        run.clock.settle();
    }

    private static Mismatch crashNeverCame(ScenarioStep.Crash step) {
        return new Mismatch(
                "the crash of line " + step.line() + " did not happen",
                "a next step that makes " + step.mme() + " commit",
                "no commit");
    }

    private void give(ScenarioStep.Give step, UeId ue) {
        run.onLoop(() -> trace.command(step.mme(), step.type(), ue, step.shown()));
        run.commanded.add(ue);
        Refusal refusal = run.ask(
                        step.mme(),
                        driver -> Optional.ofNullable(
                                driver.give(ue, step.type(), step.fields().get())))
                .orElse(null);
        Expected expected = step.refusal();
        if (refusal == null) {
            if (expected != null) {
                throw new Mismatch(
                        step.type() + " was not refused", InlineYaml.of("refused", expected.shown()), "taken");
            }
            return;
        }
        run.onLoop(() -> trace.note(step.mme(), "refuses: " + refusal.message()));
        JsonNode actual = JsonWriter.KEYS_HIDDEN.write(refusal);
        if (expected == null) {
            throw new Mismatch(step.type() + " was refused", "taken", InlineYaml.of("refused", actual));
        }
        if (refusal.kind() == null) {
            run.onLoop(() -> trace.unchecked.add(
                    new ScenarioStep.Unchecked(step.line(), "the kind of refusal cannot be seen without --host")));
        } else {
            Mismatch.check(expected, "refused", actual);
        }
    }

    private void checkState(ScenarioStep.ExpectState step, UeId ue) {
        Map<String, String> actual = new TreeMap<>();
        for (JsonNode procedure : run.ask(step.mme(), driver -> driver.ue(ue)).path("procedures")) {
            actual.put(
                    Vocabulary.shortened(procedure.path("procedure").asText()),
                    Vocabulary.shortened(procedure.path("state").asText()));
        }
        boolean fits = actual.keySet().equals(step.states().keySet())
                && actual.entrySet().stream()
                        .allMatch(procedure -> isIn(
                                Chart.bundled(procedure.getKey()),
                                procedure.getValue(),
                                step.states().get(procedure.getKey())));
        if (!fits) {
            throw new Mismatch("the state of " + ue + " differs", InlineYaml.of(step.states()), InlineYaml.of(actual));
        }
    }

    /** A real MME of another release may be in a state that our chart lacks. */
    private static boolean isIn(Chart chart, String leaf, @Nullable String wanted) {
        return chart.states().stream().anyMatch(state -> state.id().equals(leaf))
                && chart.lineage(leaf).stream().anyMatch(state -> state.id().equals(wanted));
    }

    private void pass(ScenarioStep.Wait wait) {
        run.runFor(wait.duration(), () -> wait.silent() && trace.oldest().isPresent());
        if (wait.silent()) {
            String expected = "silence for " + Durations.format(wait.duration());
            requireNothingUnexpected(expected);
            run.onLoop(() -> trace.met.add(new RunResult.Met(wait.line(), expected, "nothing")));
        }
    }

    private void pass(ScenarioStep.NoRepeats quiet) {
        long start = run.loop.nanoTime();
        watch(
                quiet.line(),
                "repeat",
                allowances.waitForRepeat(quiet.duration()),
                () -> trace.repeatSince(start),
                " came again");
    }

    private void pass(ScenarioStep.NoMessage quiet) {
        String name = quiet.type().label();
        watch(
                quiet.line(),
                name,
                allowances.waitFor(quiet.type(), quiet.duration()),
                () -> trace.following(name),
                " came all the same");
    }

    /** A lost datagram can make a lawful node send late or again, but never a Direct Transfer. */
    private void watch(
            int line, String what, Duration duration, Supplier<Optional<RunTrace.Arrival>> forbidden, String problem) {
        run.runFor(duration, () -> forbidden.get().isPresent());
        String expected = "no " + what + " for " + Durations.format(duration);
        run.call(forbidden).ifPresent(arrival -> {
            boolean isTransfer = arrival.name().equals(MessageType.DIRECT_TRANSFER_REQUEST.label());
            throw new Mismatch(arrival.name() + problem, expected, arrival.toString())
                    .marking(arrival.row())
                    .of(isTransfer ? Failure.Kind.CERTAIN : Failure.Kind.CHANCE);
        });
        run.onLoop(() -> trace.met.add(new RunResult.Met(line, expected, "none")));
    }

    private void requireNothingUnexpected(String expected) {
        run.onLoop(trace::throwIfFailed);
        run.call(trace::oldest).ifPresent(arrival -> {
            throw new Mismatch("no step expects this " + arrival.name(), expected, arrival.toString())
                    .marking(arrival.row());
        });
    }
}
