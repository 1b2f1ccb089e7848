package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.read.NodeAssignment;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.read.ScenarioException;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.run.LabPlan;
import org.mmeengine.app.lab.scenario.run.Simulator;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.app.lab.scenario.run.real.Prerequisites;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.UdpTransport;
import picocli.CommandLine;

/** {@code mme run}. */
@CommandLine.Command(
        name = "run",
        description = "Run scenario files against the engine, or against real nodes.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class RunCommand implements Callable<Integer> {
    private static final String TITLE = "Scenario report";

    private enum TransportKind {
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
            description = "memory (default) runs on virtual time; udp, on loopback sockets and real time.")
    private @Nullable TransportKind transport;

    @CommandLine.Option(
            names = "--runtime",
            paramLabel = "spring|compiled|auto",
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

    @CommandLine.Option(
            names = "--external",
            paramLabel = "NODE=ENDPOINT",
            description = "This node of the files is a real one, such as msc=127.0.0.2:2123. It implies UDP.")
    private List<String> external = new ArrayList<>();

    @CommandLine.Option(
            names = "--bind",
            paramLabel = "NODE=ENDPOINT",
            description = "With --external, the socket of one of our nodes. Default: a free port.")
    private List<String> binds = new ArrayList<>();

    @CommandLine.Mixin
    private ProfileOption profileFile;

    @CommandLine.Mixin
    private LabOptions lab;

    private final List<String> mistakes = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        return ResultWriter.replacingReport(report, TITLE, mistakes, this::run);
    }

    private int run() throws IOException {
        List<Path> files = ScenarioFiles.under(paths);
        Profile profile = profileFile.read();
        if (!external.isEmpty()) {
            return runAgainstRealNodes(files, profile);
        }
        Check.that(binds.isEmpty(), "--bind", "goes with --external");
        Check.that(!lab.hasDriver(), "--host", "and --on-command go with an --external MME");
        Map<Path, Scenario> scenarios = read(files, (number, file) -> NodeAssignment.of(profile));
        if (scenarios.size() < files.size()) {
            return CommandLine.ExitCode.USAGE;
        }
        boolean udp = transport == TransportKind.UDP;
        Simulator simulator = udp ? Simulator.overUdp(runtime, 0) : Simulator.inMemory(runtime, seed);
        return play(
                scenarios,
                new Prerequisites(profile, true),
                simulator::run,
                Names.of(runtime) + " runtime, " + (udp ? "over UDP" : "in memory, seed " + seed));
    }

    private int runAgainstRealNodes(List<Path> files, Profile profile) throws IOException {
        Check.that(transport != TransportKind.MEMORY, "--external", "needs UDP, not --transport memory");
        Map<String, Endpoint> real = endpoints(external, "--external");
        Map<String, Endpoint> ours = endpoints(binds, "--bind");
        ours.keySet()
                .forEach(node ->
                        Check.that(!real.containsKey(node), "--bind", "names " + node + ", which is --external"));
        LabPlan plan = lab.plan(real, ours, false, profile);
        try (UdpTransport udp = new UdpTransport();
                LabRunner runner = new LabRunner(udp, plan)) {
            Map<Path, Scenario> scenarios = read(files, runner::assignment);
            if (scenarios.size() < files.size()) {
                return CommandLine.ExitCode.USAGE;
            }
            List<Node> nodes = scenarios.values().stream()
                    .flatMap(scenario -> scenario.nodes().stream())
                    .toList();
            checkNames(real.keySet(), nodes, "--external");
            checkNames(ours.keySet(), nodes, "--bind");
            long mmes = nodes.stream()
                    .filter(node -> node instanceof Node.External && node.isMme())
                    .map(Node::name)
                    .distinct()
                    .count();
            Check.that(!lab.hasDriver() || mmes == 1, "--host", "and --on-command go with one --external MME");
            try (StopSignal signal = LabOptions.stopping(runner, profile)) {
                return play(
                        scenarios,
                        new Prerequisites(profile, lab.ueArrives),
                        scenario -> runner.run(scenario, runtime),
                        real.entrySet().stream()
                                .map(node -> node.getKey() + " at " + node.getValue())
                                .collect(Collectors.joining(", ", "over UDP, with ", "")));
            }
        }
    }

    private static Map<String, Endpoint> endpoints(List<String> pairs, String option) {
        Map<String, Endpoint> endpoints = new LinkedHashMap<>();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            Check.that(parts.length == 2, option, "must be NODE=ENDPOINT, such as msc=127.0.0.2:2123");
            Check.that(
                    endpoints.put(parts[0], Endpoint.parse(parts[1])) == null,
                    option,
                    "names " + Vocabulary.shortened(parts[0]) + " twice");
        }
        return endpoints;
    }

    private static void checkNames(Set<String> given, List<Node> nodes, String option) {
        List<String> names = nodes.stream().map(Node::name).distinct().toList();
        for (String name : given) {
            Check.that(
                    names.contains(name),
                    option,
                    "names " + Vocabulary.shortened(name) + ", but the nodes of the files are "
                            + String.join(", ", names));
        }
    }

    private int play(
            Map<Path, Scenario> scenarios, Prerequisites prerequisites, Function<Scenario, RunResult> steps, String how)
            throws IOException {
        try (ResultWriter results = new ResultWriter(spec.commandLine().getOut(), report, pcap)) {
            scenarios.forEach((file, scenario) -> {
                String name = ScenarioFiles.name(file);
                long start = System.nanoTime();
                RunResult outcome = prerequisites.run(name, scenario, steps);
                results.add(new FileResult(name, outcome, Duration.ofNanos(System.nanoTime() - start)), name, ladder);
            });
            return results.finish(TITLE, how);
        }
    }

    /** Says all that is wrong with every bad file, and returns the good ones. */
    private Map<Path, Scenario> read(List<Path> files, BiFunction<Integer, byte[], NodeAssignment> assignment)
            throws IOException {
        Map<Path, Scenario> scenarios = new LinkedHashMap<>();
        for (Path file : files) {
            try {
                byte[] octets = ScenarioReader.octets(Files.newInputStream(file));
                scenarios.put(file, ScenarioReader.read(octets, assignment.apply(scenarios.size(), octets)));
            } catch (ScenarioException e) {
                String mistake = e.describe(ScenarioFiles.name(file));
                mistakes.add(mistake);
                spec.commandLine().getErr().println(mistake);
            }
        }
        return scenarios;
    }
}
