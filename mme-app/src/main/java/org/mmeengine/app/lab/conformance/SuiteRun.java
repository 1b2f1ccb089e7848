package org.mmeengine.app.lab.conformance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.app.lab.scenario.run.real.Prerequisites;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;

/** Runs the checks of a suite, and runs one again where a single try cannot be fair. */
public final class SuiteRun {
    /** Each suite has these two. A node that answers neither is gone. */
    private static final List<String> PROBES = List.of("01-echo.yaml", "05-unknown-ue.yaml");

    /** After a rejection, the check (T) and its control (C) take these turns. No period fits them, and chance fits one in 1,024 at most. */
    private static final String TURNS = "TCCTCTTCCT";

    private static final Set<String> ACCEPTANCES = Set.of(
            "ps-to-cs-response", "ps-to-cs-complete-acknowledge", "cs-to-ps-response", "direct-transfer-response");

    private final Suite suite;
    private final LabRunner runner;
    private final Map<String, byte[]> files;
    private int nextUe;
    private boolean heard;
    private boolean gone;
    private boolean accepted;

    /** How much a run of the suite heard from the node. */
    public enum Contact {
        NONE,
        LOST,
        KEPT
    }

    public SuiteRun(Suite suite, LabRunner runner) throws IOException {
        this.suite = suite;
        this.runner = runner;
        files = suite.files();
    }

    /** Each check takes the next of the profile's UEs. Once the node has stopped answering, the rest are skipped. */
    public Contact run(Prerequisites needs, boolean emergency, Consumer<FileResult> results) {
        OtherTraffic other = new OtherTraffic(suite);
        for (String file : files.keySet()) {
            Scenario check = read(file, nextUe);
            if (emergency || !check.needs().contains(Scenario.EMERGENCY)) {
                long start = System.nanoTime();
                RunResult outcome = gone
                        ? RunResult.skipped(check, 1, "the node does not answer")
                        : needs.run(file, check, first -> judge(file, first));
                accepted |= outcome.passed() && fromNode(outcome).anyMatch(SuiteRun::accepts);
                results.accept(new FileResult(
                        Names.of(suite) + "/" + file, outcome, Duration.ofNanos(System.nanoTime() - start)));
                other.add(outcome);
                nextUe++;
            }
        }
        other.failures().forEach(results);
        return !gone ? Contact.KEPT : heard ? Contact.LOST : Contact.NONE;
    }

    /** Whether the node accepted a call or session in a check that passed. If not, most checks could show nothing. */
    public boolean isConclusive() {
        return accepted;
    }

    private RunResult judge(String file, Scenario check) {
        RunResult outcome = play(check);
        heard |= fromNode(outcome).findAny().isPresent();
        if (!outcome.passed() && !outcome.ladder().isEmpty() && !isAnswered(outcome)) {
            Optional<RunResult> silence = probe(file);
            gone = silence.isPresent();
            if (gone) {
                // Silence may be the node's right in this check, but not in the probe.
                return outcome.failure() == null
                        ? outcome.failing(requireNonNull(silence.get().failure()))
                        : outcome;
            }
        }
        // Only the probe has shown that the node is there, and so may just be slow.
        if (outcome.endedBy(Failure.Kind.CHANCE) || (!heard && outcome.failure() != null)) {
            heard = true;
            outcome = play(read(file, ++nextUe));
        }
        String control = check.control();
        return control != null && outcome.endedBy(Failure.Kind.OTHER_COURSE)
                ? compare(file, control + ".yaml", outcome)
                : outcome;
    }

    /** A node may reject any call. It is at fault only if, for one UE, it rejects just those with what the check adds. */
    private RunResult compare(String file, String control, RunResult rejected) {
        for (int i = 0; i < TURNS.length(); i++) {
            char turn = TURNS.charAt(i);
            RunResult outcome = play(read(turn == 'T' ? file : control, nextUe));
            if (turn == 'T' && !outcome.endedBy(Failure.Kind.OTHER_COURSE)) {
                return outcome;
            }
            if (turn == 'C' && !outcome.passed()) {
                return rejected;
            }
        }
        return rejected.ending(
                requireNonNull(rejected.skip())
                        .saying(
                                suite.node()
                                        + " rejected this request 6 times, and in between accepted an ordinary one for the same UE 5 times"),
                null);
    }

    private Scenario read(String file, int ue) {
        return ScenarioReader.read(requireNonNull(files.get(file)), runner.assignment(ue));
    }

    private RunResult play(Scenario check) {
        return runner.run(check, ChartRuntime.COMPILED);
    }

    /** Returns the last probe, if none gets an answer. */
    private Optional<RunResult> probe(String justRun) {
        RunResult outcome = null;
        for (String probe : PROBES) {
            if (!probe.equals(justRun)) {
                outcome = play(read(probe, nextUe));
                if (outcome.failure() == null || isAnswered(outcome)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.ofNullable(outcome);
    }

    private Stream<LadderRow.Arrow> fromNode(RunResult outcome) {
        return outcome.ladder().stream()
                .flatMap(row -> row instanceof LadderRow.Arrow arrow ? Stream.of(arrow) : Stream.empty())
                .filter(arrow ->
                        arrow.kind() == LadderRow.Kind.MESSAGE && arrow.from().equals(suite.node()));
    }

    private static boolean accepts(LadderRow.Arrow arrow) {
        return ACCEPTANCES.contains(arrow.name())
                && arrow.fields().path(Ies.CAUSE.name()).asInt() == Cause.ACCEPTED.value();
    }

    /** Neither rubbish nor the node's own requests show that it listens. */
    private boolean isAnswered(RunResult outcome) {
        return fromNode(outcome).anyMatch(arrow -> arrow.name().matches(".*-(response|acknowledge|supported)"));
    }
}
