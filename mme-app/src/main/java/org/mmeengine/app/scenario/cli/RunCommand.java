package org.mmeengine.app.scenario.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.app.scenario.ScenarioException;
import org.mmeengine.app.scenario.report.Captures;
import org.mmeengine.app.scenario.report.ReportFolder;
import org.mmeengine.app.scenario.report.Result;
import org.mmeengine.app.scenario.report.TextReport;
import org.mmeengine.app.scenario.run.Outcome;
import org.mmeengine.app.scenario.run.Simulator;
import org.mmeengine.internal.check.Names;
import picocli.CommandLine;

/** {@code mme run}. */
@CommandLine.Command(name = "run", description = "Run scenario files against the engine.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class RunCommand implements Callable<Integer> {
    private enum Carrier {
        MEMORY,
        UDP
    }

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "FILE-OR-FOLDER",
            description = "A scenario, or a folder that is searched for .yaml and .yml files.")
    private List<Path> paths;

    @CommandLine.Option(
            names = "--transport",
            paramLabel = "memory|udp",
            defaultValue = "memory",
            description = "memory (default) runs on virtual time; udp, on loopback sockets and real time.")
    private Carrier transport;

    @CommandLine.Option(
            names = "--runtime",
            paramLabel = "spring|compiled",
            defaultValue = "spring",
            description = "What runs the statecharts. Default: spring.")
    private ChartRuntime runtime;

    @CommandLine.Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "In memory, one seed gives one run, byte for byte. Default: 1.")
    private long seed;

    @CommandLine.Option(names = "--ladder", description = "Print the ladder of a scenario that passes, too.")
    private boolean ladder;

    @CommandLine.Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Write HTML, JUnit XML and a capture of each scenario into this folder.")
    private @Nullable Path report;

    @CommandLine.Mixin
    private CaptureOption pcap;

    @Override
    public Integer call() throws IOException {
        List<Path> files = ScenarioFiles.under(paths);
        Map<Path, Scenario> scenarios = read(files);
        if (scenarios.size() < files.size()) {
            return CommandLine.ExitCode.USAGE;
        }
        ReportFolder folder = report == null ? null : new ReportFolder(report);
        Simulator simulator =
                transport == Carrier.UDP ? Simulator.overUdp(runtime, 0) : Simulator.inMemory(runtime, seed);
        List<Result> results = new ArrayList<>();
        int failed = 0;
        try (Captures capture = pcap.open()) {
            for (Map.Entry<Path, Scenario> file : scenarios.entrySet()) {
                long start = System.nanoTime();
                Outcome outcome = simulator.run(file.getValue());
                Result result = new Result(
                        ScenarioFiles.name(file.getKey()), outcome, Duration.ofNanos(System.nanoTime() - start));
                print(result);
                failed += outcome.passed() ? 0 : 1;
                if (capture != null) {
                    capture.add(outcome);
                }
                if (folder != null) {
                    results.add(result);
                }
            }
        }
        String how =
                Names.of(runtime) + " runtime, " + (transport == Carrier.UDP ? "over UDP" : "in memory, seed " + seed);
        out().println((files.size() - failed) + " passed, " + failed + " failed (" + how + ")");
        if (folder != null) {
            out().println("Report: " + folder.write(results, how));
        }
        return failed == 0 ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    /** Says what is wrong with every bad file, and returns the good ones. */
    private Map<Path, Scenario> read(List<Path> files) throws IOException {
        Map<Path, Scenario> scenarios = new LinkedHashMap<>();
        for (Path file : files) {
            try {
                scenarios.put(file, ScenarioFiles.read(Files.newInputStream(file)));
            } catch (ScenarioException e) {
                spec.commandLine().getErr().println(ScenarioFiles.name(file) + ":" + e.line() + ": " + e.getMessage());
            }
        }
        return scenarios;
    }

    private void print(Result result) {
        boolean passed = result.outcome().passed();
        out().println((passed ? "PASS  " : "FAIL  ") + result.file());
        if (!passed || ladder) {
            out().println(passed ? TextReport.ladder(result.outcome()) : TextReport.failure(result));
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
