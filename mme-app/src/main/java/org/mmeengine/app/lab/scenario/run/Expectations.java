package org.mmeengine.app.lab.scenario.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.lab.scenario.Expected;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.run.scripted.MessageChecker;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.UeId;

/** Waits for the event or message that a step expects, and compares the two. */
public final class Expectations {
    /** What comes only when a UE has reached its target. */
    private static final Set<String> ARRIVALS = Set.of(
            "ps-to-cs-complete-notification",
            "cs-to-ps-complete-notification",
            "notification-request",
            "srvcc-completed",
            "hrpd-handover-completed");

    /** What a real MME gets for giving an event that we do not wait for. */
    public static final Duration EVENT_DELAY = Duration.ofMillis(100);

    private final ScenarioRun run;
    private final RunTrace trace;
    private final Allowances allowances;

    /** The engine makes up a {@code temp-} name, so a file's own stands for the one that it first meets. */
    private final Map<UeId, UeId> madeUp = new HashMap<>();

    /** For a field and the file's value, what a real node chose in its place. */
    private final Map<Map.Entry<String, String>, String> chosen = new HashMap<>();

    /** The time that unseen events may still take. */
    private Duration owed = Duration.ZERO;

    private record Wanted(
            int line, String from, String to, String name, UeId ue, Expected fields, ScenarioStep.Timing timing) {
        @Override
        public String toString() {
            return InlineYaml.of(InlineYaml.arrow(from, to, name), fields.shown());
        }
    }

    Expectations(ScenarioRun run, Allowances allowances) {
        this.allowances = allowances;
        this.run = run;
        trace = run.trace;
    }

    UeId real(UeId ue) {
        return madeUp.getOrDefault(ue, ue);
    }

    private String real(String field, String value) {
        return chosen.getOrDefault(
                Map.entry(field, value),
                field.equals("restartCounter") ? run.call(() -> run.realNodes.reported(field, value)) : value);
    }

    /** Lets the time pass that an event would take, if it could be seen. */
    void allowFor(ScenarioStep.Timing timing) {
        run.runFor(timing.exactly() ? timing.duration().plus(EVENT_DELAY) : EVENT_DELAY, () -> false);
        owed = timing.exactly() ? owed : owed.plus(timing.duration());
    }

    /** What a step does next may rest on the unseen events, so they get all their time first. */
    void awaitUnseen() {
        if (!owed.isZero()) {
            run.runFor(owed, () -> false);
            owed = Duration.ZERO;
        }
    }

    void expect(ScenarioStep.ExpectEvent step) {
        Wanted wanted = new Wanted(
                step.line(), step.mme(), Scenario.HOST, step.type(), step.ue(), step.fields(), step.timing());
        long start = run.loop.nanoTime();
        RunTrace.Arrival got = await(wanted, null);
        compare(wanted, got);
        accept(wanted, got, start);
    }

    void expect(ScenarioStep.ExpectMessage step) {
        Wanted wanted = new Wanted(
                step.line(), step.from(), step.to(), step.type().label(), step.ue(), step.fields(), step.timing());
        long start = run.loop.nanoTime();
        RunTrace.Arrival got = await(wanted, step);
        try {
            judge(step, wanted, got);
        } catch (Mismatch mismatch) {
            throw mismatch.marking(got.row());
        }
        learn(step, got);
        accept(wanted, got, start);
    }

    private void judge(ScenarioStep.ExpectMessage step, Wanted wanted, RunTrace.Arrival got) {
        ScenarioStep.Tolerance tolerance = step.tolerance();
        if (tolerance.excuses().stream().anyMatch(excuse -> excuse.matches(got.fields()))) {
            throw otherCourse(step, wanted.toString(), got);
        }
        TracedMessage exchange = requireNonNull(got.exchange());
        MessageChecker checker = run.checker(step.to());
        try {
            if (tolerance.alternatives().stream().anyMatch(other -> other.matches(got.fields()))) {
                checkUe(wanted.ue(), got);
            } else {
                compare(wanted, got);
            }
            run.onLoop(() -> {
                checker.checkHeader(step, exchange, teid -> Long.parseLong(real("teidC", Long.toString(teid))));
                checker.checkDiffers(tolerance.differs(), exchange);
            });
        } catch (Mismatch mismatch) {
            // Two calls that are compared may each have ended.
            Set<UeId> ues = tolerance.differs().isEmpty() ? Set.of(step.ue()) : run.scenario.ues();
            MessageType unless = tolerance.unless();
            if (unless != null
                    && run.call(() -> ues.stream()
                            .anyMatch(ue -> checker.history
                                    .last(false, step.from(), ue, unless::equals)
                                    .isPresent()))) {
                throw new Mismatch(unless.label() + " came first, as it may", wanted.toString(), got.toString())
                        .skipping(true);
            }
            throw mismatch;
        }
        run.onLoop(() -> checker.checkSame(tolerance.same(), exchange));
        for (String field : tolerance.present()) {
            if (!got.fields().has(field)) {
                throw new Mismatch(got.name() + " has no " + field, "any " + field, got.toString());
            }
        }
        for (Expected forbidden : tolerance.never()) {
            if (forbidden.matches(got.fields())) {
                throw new Mismatch(
                        got.name() + " has what it must not have",
                        "never " + InlineYaml.of(forbidden.shown()),
                        got.toString());
            }
        }
        if (!tolerance.assumed().matches(got.fields())) {
            throw otherCourse(
                    step,
                    InlineYaml.of(
                            InlineYaml.arrow(step.from(), step.to(), got.name()),
                            tolerance.assumed().shown()),
                    got);
        }
    }

    private static Mismatch otherCourse(ScenarioStep.ExpectMessage step, String expected, RunTrace.Arrival got) {
        return new Mismatch(step.from() + " took another course, as it may", expected, got.toString())
                .skipping(true)
                .of(Failure.Kind.OTHER_COURSE);
    }

    /** {@code step} is null for an event. */
    private RunTrace.Arrival await(Wanted wanted, ScenarioStep.@Nullable ExpectMessage step) {
        Duration limit =
                wanted.timing().duration().plus(patience(wanted.name())).plus(owed);
        owed = Duration.ZERO;
        boolean again = step != null && Objects.equals(step.header().again(), true);
        Supplier<Optional<RunTrace.Arrival>> next = () -> trace.next(wanted.from(), wanted.to(), wanted.name(), again);
        if (step != null && allowances.apply()) {
            limit = allowances.await(step, limit, () -> next.get().isPresent());
        } else {
            run.runFor(
                    limit.plus(run.lab == null ? run.clock.slack() : Duration.ZERO),
                    () -> next.get().isPresent());
        }
        RunTrace.Arrival got = run.call(() -> next.get()
                        .or(() -> trace.first(other -> other.relevance() == RunTrace.Relevance.MISFIT
                                && other.from().equals(wanted.from())
                                && other.name().equals(wanted.name()))))
                .orElse(null);
        if (got == null) {
            Mismatch missing = missing(wanted, limit);
            throw step == null
                    ? missing
                    : allowances.missing(step, missing.skipping(step.tolerance().optional()));
        }
        if (!got.name().equals(wanted.name())) {
            throw new Mismatch(got.name() + " came in place of " + wanted.name(), wanted.toString(), got.toString())
                    .marking(got.row());
        }
        return got;
    }

    private Duration patience(String name) {
        if (run.lab == null) {
            return Duration.ZERO;
        }
        Profile profile = run.lab.profile();
        return ARRIVALS.contains(name)
                ? Collections.max(List.of(profile.ueArrivesWithin(), profile.patience()))
                : profile.patience();
    }

    private Mismatch missing(Wanted wanted, Duration limit) {
        String when = run.scenario.ignored().contains(wanted.name())
                ? ", as it is under ignore"
                : limit.isZero()
                        ? " at once; if it takes time, give after or within"
                        : " within " + Durations.format(limit)
                                + (run.lab == null
                                        ? ""
                                        : ", by the profile's "
                                                + (ARRIVALS.contains(wanted.name()) ? "ueArrivesWithin" : "patience"));
        return new Mismatch(wanted.name() + " did not come" + when, wanted.toString(), run.call(trace::instead));
    }

    private void compare(Wanted wanted, RunTrace.Arrival got) {
        checkUe(wanted.ue(), got);
        List<String> differences = wanted.fields().differences(got.fields(), this::real);
        if (!differences.isEmpty()) {
            throw Mismatch.in(differences, wanted.toString(), got.toString());
        }
    }

    private void accept(Wanted wanted, RunTrace.Arrival got, long start) {
        ScenarioStep.Timing timing = wanted.timing();
        Duration took = Duration.ofNanos(got.at() - start);
        if (timing.exactly() && timing.duration().minus(took).compareTo(run.clock.slack()) > 0) {
            throw new Mismatch(
                    got.name() + " came early",
                    "after " + Durations.format(timing.duration()),
                    took.isNegative() ? "before this step" : "after " + Durations.format(took));
        }
        run.onLoop(() -> {
            trace.take(got);
            trace.met.add(new RunResult.Met(wanted.line(), wanted.toString(), got.toString()));
        });
    }

    /** Notes what a real node chose, so that later steps expect that where they have the file's value. */
    private void learn(ScenarioStep.ExpectMessage step, RunTrace.Arrival got) {
        List<String> other = step.tolerance().standIns().properties().stream()
                .filter(field ->
                        learn(field.getKey(), field.getValue(), got.fields().path(field.getKey())))
                .map(Map.Entry::getKey)
                .filter(step.tolerance().written()::contains)
                .toList();
        if (!other.isEmpty()) {
            run.onLoop(() -> trace.unchecked.add(new ScenarioStep.Unchecked(
                    step.line(), "the real node " + step.from() + " chose its own " + String.join(", ", other))));
        }
    }

    /** Returns whether the two differ. */
    private boolean learn(String field, JsonNode standIn, JsonNode real) {
        boolean differs = false;
        if (standIn.isObject()) {
            for (Map.Entry<String, JsonNode> part : standIn.properties()) {
                differs |= learn(part.getKey(), part.getValue(), real.path(part.getKey()));
            }
        } else if (standIn.isArray()) {
            for (int i = 0; i < standIn.size(); i++) {
                differs |= learn(field, standIn.get(i), real.path(i));
            }
        } else {
            differs = !standIn.asText().equals(real.asText());
            if (real.isValueNode()) {
                chosen.put(Map.entry(field, standIn.asText()), real.asText());
            }
        }
        return differs;
    }

    private void checkUe(UeId named, RunTrace.Arrival got) {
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

    static boolean isMadeUp(UeId ue) {
        return ue.imsi() == null && ue.mei() == null;
    }
}
