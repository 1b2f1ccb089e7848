package org.mmeengine.app.lab.conformance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.app.lab.scenario.run.real.Prerequisites;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.check.Names;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** The checks for one kind of node. */
public enum Suite {
    MSC("msc"),
    HRPD("an"),
    MME("mme");

    /** Each suite has these two. A node that answers neither is gone. */
    private static final List<String> PROBES = List.of("01-echo.yaml", "05-unknown-ue.yaml");

    private final String node;

    /** How much a run of the suite heard from the node. */
    public enum Contact {
        NONE,
        LOST,
        KEPT
    }

    Suite(String node) {
        this.node = node;
    }

    /** The name of the node under test in the files. */
    public String node() {
        return node;
    }

    /** The files by name, in the order in which they run. */
    public Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        String pattern =
                "classpath*:" + Suite.class.getPackageName().replace('.', '/') + "/" + Names.of(this) + "/*.yaml";
        for (Resource file : new PathMatchingResourcePatternResolver().getResources(pattern)) {
            files.put(requireNonNull(file.getFilename()), file.getContentAsByteArray());
        }
        return files;
    }

    /** Each check takes the next of the profile's UEs. Once the node has stopped answering, the rest are skipped. */
    public Contact run(LabRunner runner, Prerequisites needs, Consumer<FileResult> results) throws IOException {
        Map<String, Scenario> checks = new LinkedHashMap<>();
        files().forEach((name, file) -> checks.put(name, ScenarioReader.read(file, runner.assignment(checks.size()))));
        Function<Scenario, RunResult> steps = scenario -> runner.run(scenario, ChartRuntime.COMPILED);
        boolean heard = false;
        boolean gone = false;
        for (Map.Entry<String, Scenario> check : checks.entrySet()) {
            long start = System.nanoTime();
            RunResult outcome = gone
                    ? RunResult.skipped(check.getValue(), 1, "the node does not answer")
                    : needs.run(check.getKey(), check.getValue(), steps);
            heard |= fromNode(outcome).findAny().isPresent();
            if (!outcome.passed() && !outcome.ladder().isEmpty() && !isAnswered(outcome)) {
                Optional<RunResult> silence = probe(checks, check.getKey(), steps);
                gone = silence.isPresent();
                // Silence may be the node's right in this check, but not in the probe.
                outcome = gone && outcome.failure() == null
                        ? outcome.failing(requireNonNull(silence.get().failure()))
                        : outcome;
            }
            results.accept(new FileResult(
                    Names.of(this) + "/" + check.getKey(), outcome, Duration.ofNanos(System.nanoTime() - start)));
        }
        return !gone ? Contact.KEPT : heard ? Contact.LOST : Contact.NONE;
    }

    /** Returns the last probe, if none gets an answer. */
    private Optional<RunResult> probe(
            Map<String, Scenario> checks, String justRun, Function<Scenario, RunResult> steps) {
        RunResult outcome = null;
        for (String probe : PROBES) {
            if (!probe.equals(justRun)) {
                outcome = steps.apply(requireNonNull(checks.get(probe)));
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
                        arrow.kind() == LadderRow.Kind.MESSAGE && arrow.from().equals(node));
    }

    /** Neither rubbish nor the node's own requests show that it listens. */
    private boolean isAnswered(RunResult outcome) {
        return fromNode(outcome).anyMatch(arrow -> arrow.name().matches(".*-(response|acknowledge|supported)"));
    }
}
