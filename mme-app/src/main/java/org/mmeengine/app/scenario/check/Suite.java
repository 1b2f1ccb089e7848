package org.mmeengine.app.scenario.check;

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
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.app.scenario.ScenarioReader;
import org.mmeengine.app.scenario.report.Result;
import org.mmeengine.app.scenario.run.Bench;
import org.mmeengine.app.scenario.run.Happening;
import org.mmeengine.app.scenario.run.Needs;
import org.mmeengine.app.scenario.run.Outcome;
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
    public Contact run(Bench bench, Needs needs, Consumer<Result> results) throws IOException {
        Map<String, Scenario> checks = new LinkedHashMap<>();
        files().forEach((name, file) -> checks.put(name, ScenarioReader.read(file, bench.casting(checks.size()))));
        Function<Scenario, Outcome> player = scenario -> bench.run(scenario, ChartRuntime.COMPILED);
        boolean heard = false;
        boolean gone = false;
        for (Map.Entry<String, Scenario> check : checks.entrySet()) {
            long start = System.nanoTime();
            Outcome outcome = gone
                    ? Outcome.skipped(check.getValue(), 1, "the node does not answer")
                    : needs.run(check.getKey(), check.getValue(), player);
            heard |= fromNode(outcome).findAny().isPresent();
            if (!outcome.passed() && !outcome.ladder().isEmpty() && !isAnswered(outcome)) {
                Optional<Outcome> silence = probe(checks, check.getKey(), player);
                gone = silence.isPresent();
                // Silence may be the node's right in this check, but not in the probe.
                outcome = gone && outcome.failure() == null
                        ? outcome.failing(requireNonNull(silence.get().failure()))
                        : outcome;
            }
            results.accept(new Result(
                    Names.of(this) + "/" + check.getKey(), outcome, Duration.ofNanos(System.nanoTime() - start)));
        }
        return !gone ? Contact.KEPT : heard ? Contact.LOST : Contact.NONE;
    }

    /** Returns the last probe, if none gets an answer. */
    private Optional<Outcome> probe(Map<String, Scenario> checks, String justRun, Function<Scenario, Outcome> player) {
        Outcome outcome = null;
        for (String probe : PROBES) {
            if (!probe.equals(justRun)) {
                outcome = player.apply(requireNonNull(checks.get(probe)));
                if (outcome.failure() == null || isAnswered(outcome)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.ofNullable(outcome);
    }

    private Stream<Happening.Arrow> fromNode(Outcome outcome) {
        return outcome.ladder().stream()
                .flatMap(row -> row instanceof Happening.Arrow arrow ? Stream.of(arrow) : Stream.empty())
                .filter(arrow ->
                        arrow.kind() == Happening.Kind.MESSAGE && arrow.from().equals(node));
    }

    /** Neither rubbish nor the node's own requests show that it listens. */
    private boolean isAnswered(Outcome outcome) {
        return fromNode(outcome).anyMatch(arrow -> arrow.name().matches(".*-(response|acknowledge|supported)"));
    }
}
