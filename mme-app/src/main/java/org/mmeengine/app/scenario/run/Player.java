package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.scenario.Expected;
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.app.scenario.Step;
import org.mmeengine.model.UeId;

/** Takes a scenario's steps, one by one, until one fails. */
final class Player {
    private final Scenario scenario;
    private final Stage stage;
    private final Trace trace;
    private final Pace pace;

    /** The engine makes up a {@code temp-} name, so a file's own stands for the one that it first meets. */
    private final Map<UeId, UeId> madeUp = new HashMap<>();

    Player(Scenario scenario, Stage stage) {
        this.scenario = scenario;
        this.stage = stage;
        trace = stage.trace;
        pace = stage.pace;
    }

    @Nullable
    Failure play() {
        int line = 0;
        try {
            for (Step step : scenario.steps()) {
                line = step.line();
                take(step);
                pace.settle();
                stage.run(trace::throwIfFailed);
            }
            line = scenario.endLine();
            requireNothingUnexpected("nothing after the last step");
            stage.checkEnd();
            return null;
        } catch (Mismatch mismatch) {
            pace.settle();
            return mismatch.at(line);
        }
    }

    private void take(Step step) {
        if (step instanceof Step.ExpectEvent event) {
            expect(event.mme(), Scenario.HOST, event.type(), event.ue(), event.fields(), event.timing());
        } else if (step instanceof Step.ExpectMessage message) {
            Trace.Arrival got = expect(
                    message.mme(),
                    message.peer(),
                    message.type().label(),
                    message.ue(),
                    message.fields(),
                    message.timing());
            stage.run(() -> stage.peer(message.peer()).checkHeader(message, requireNonNull(got.exchange())));
        } else if (step instanceof Step.ExpectState state) {
            stage.host(state.mme()).checkState(state, real(state.ue()));
        } else if (step instanceof Step.ExpectPeer peer) {
            stage.host(peer.mme()).checkPeer(peer);
        } else if (step instanceof Step.Wait wait) {
            pass(wait);
        } else if (step instanceof Step.Fault fault) {
            stage.run(() -> stage.network.arm(fault));
        } else {
            // Otherwise a file could claim that this step caused what came before it.
            requireNothingUnexpected("nothing before this step");
            act(step);
        }
    }

    private void act(Step step) {
        if (step instanceof Step.Give command) {
            stage.host(command.mme()).give(command, real(command.ue()));
        } else if (step instanceof Step.Send send) {
            stage.run(() ->
                    stage.peer(send.peer()).send(send, stage.host(send.mme()).address()));
        } else if (step instanceof Step.Restart restart) {
            stage.restart(restart.node());
        } else if (step instanceof Step.Drain drain) {
            stage.run(() -> trace.note(
                    drain.mme(),
                    (drain.drained() ? "drains " : "resumes ") + drain.node().name()));
            stage.host(drain.mme()).drain(drain);
        } else {
            stage.run(() -> stage.s103.forward((Step.Forward) step));
        }
    }

    private UeId real(UeId ue) {
        return madeUp.getOrDefault(ue, ue);
    }

    private void runFor(Duration duration, BooleanSupplier until) {
        pace.runUntil(stage.loop.nanoTime() + duration.toNanos(), () -> trace.hasFailed() || until.getAsBoolean());
        stage.run(trace::throwIfFailed);
    }

    private void pass(Step.Wait wait) {
        runFor(wait.duration(), () -> wait.silent() && trace.oldest().isPresent());
        if (wait.silent()) {
            requireNothingUnexpected("silence for " + Durations.format(wait.duration()));
        }
    }

    private void requireNothingUnexpected(String expected) {
        stage.call(trace::oldest).ifPresent(arrival -> {
            throw new Mismatch("no step expects this " + arrival.name(), expected, arrival.toString());
        });
    }

    private Trace.Arrival expect(String from, String to, String name, UeId ue, Expected fields, Step.Timing timing) {
        String expected = Flow.of(Flow.arrow(from, to, name), fields.shown());
        long start = stage.loop.nanoTime();
        runFor(timing.duration().plus(pace.slack()), () -> trace.next(from, to).isPresent());
        Trace.Arrival got = stage.call(() -> trace.next(from, to)).orElseThrow(() -> missing(name, expected, timing));
        if (!got.name().equals(name)) {
            throw new Mismatch(got.name() + " came in place of " + name, expected, got.toString());
        }
        checkUe(ue, got);
        List<String> differences = fields.differences(got.fields());
        if (!differences.isEmpty()) {
            throw Mismatch.in(differences, expected, got.toString());
        }
        Duration took = Duration.ofNanos(got.at() - start);
        if (timing.exactly() && timing.duration().minus(took).compareTo(pace.slack()) > 0) {
            throw new Mismatch(
                    name + " came early",
                    "after " + Durations.format(timing.duration()),
                    took.isNegative() ? "before this step" : "after " + Durations.format(took));
        }
        stage.run(() -> trace.take(got));
        return got;
    }

    private Mismatch missing(String name, String expected, Step.Timing timing) {
        String when = scenario.ignored().contains(name)
                ? ", as it is under ignore"
                : timing.duration().isZero()
                        ? " at once; if it takes time, give after or within"
                        : " within " + Durations.format(timing.duration());
        return new Mismatch(
                name + " did not come" + when,
                expected,
                stage.call(trace::oldest).map(other -> "only " + other).orElse("nothing"));
    }

    private void checkUe(UeId named, Trace.Arrival got) {
        UeId actual = got.ue();
        if (actual == null || (got.exchange() != null && actual.equals(named))) {
            return;
        }
        if (isMadeUp(named) && isMadeUp(actual) && got.exchange() == null) {
            madeUp.putIfAbsent(named, actual);
        }
        if (!actual.equals(real(named))) {
            throw Mismatch.in(List.of("ue"), got.name() + " for " + named, got.name() + " for " + actual);
        }
    }

    private static boolean isMadeUp(UeId ue) {
        return ue.imsi() == null && ue.mei() == null;
    }
}
