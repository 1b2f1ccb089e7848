package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.report.Captures;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.report.TextReport;
import org.mmeengine.app.lab.scenario.run.Simulator;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.model.Endpoint;
import picocli.CommandLine;

/** {@code mme demo}: the scenarios of {@code src-test-scenarios/demo}, which are packed into the jar. */
@CommandLine.Command(
        name = "demo",
        description = "Run SRVCC and HRPD handovers over loopback UDP, and print each as a ladder.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class DemoCommand implements Callable<Integer> {
    private static final List<String> FILES =
            List.of("1-srvcc.yaml", "2-srvcc-cancelled.yaml", "3-hrpd-handover.yaml", "4-hrpd-redirection.yaml");

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Mixin
    private CaptureOption pcap;

    @Override
    public Integer call() throws IOException {
        Simulator simulator = Simulator.overUdp(ChartRuntime.SPRING, Endpoint.GTP_PORT);
        int passed = 0;
        try (Captures capture = pcap.open()) {
            for (String file : FILES) {
                RunResult outcome = simulator.run(ScenarioReader.read(
                        ScenarioReader.octets(requireNonNull(DemoCommand.class.getResourceAsStream(file), file))));
                print(new FileResult("demo/" + file, outcome, Duration.ZERO));
                passed += outcome.passed() ? 1 : 0;
                if (capture != null) {
                    capture.add(outcome);
                }
            }
        }
        spec.commandLine()
                .getOut()
                .println(passed + " of " + FILES.size()
                        + " scenarios passed over loopback UDP. Their files are in src-test-scenarios/demo.");
        return passed == FILES.size() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private void print(FileResult result) {
        RunResult outcome = result.outcome();
        PrintWriter out = spec.commandLine().getOut();
        out.println("== " + result.title() + " (" + outcome.scenario().clause() + ")");
        out.println(outcome.scenario().purpose());
        out.println(outcome.sockets().entrySet().stream()
                .map(node -> node.getKey() + " on " + node.getValue())
                .collect(Collectors.joining(", ", "UDP: ", "\n")));
        out.println(outcome.passed() ? TextReport.ladder(outcome) : "FAIL  " + TextReport.failure(result));
    }
}
