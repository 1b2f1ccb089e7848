package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.conformance.Suite;
import org.mmeengine.app.lab.conformance.SuiteRun;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.report.CheckedNode;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.run.LabPlan;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.app.lab.scenario.run.real.Prerequisites;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.UdpTransport;
import picocli.CommandLine;

/** {@code mme check}. */
@CommandLine.Command(
        name = "check",
        description = "Run a conformance suite against a real MSC, HRPD access node or MME.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class CheckCommand implements Callable<Integer> {
    private static final String TITLE = "Conformance report";
    private static final int INCONCLUSIVE = 3;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "msc|hrpd|mme", description = "The kind of node.")
    private Suite suite;

    @CommandLine.Option(
            names = "--at",
            required = true,
            paramLabel = "ENDPOINT",
            description = "The node, such as 127.0.0.2:2123.")
    private Endpoint at;

    @CommandLine.Option(
            names = "--bind",
            paramLabel = "ENDPOINT",
            description = "Our socket. Default: a free port. A real node sends its own requests to port 2123.")
    private @Nullable Endpoint bind;

    @CommandLine.Mixin
    private ProfileOption profileFile;

    @CommandLine.Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Write HTML, JUnit XML and a capture of each check into this folder.")
    private @Nullable Path report;

    @CommandLine.Mixin
    private CaptureOption pcap;

    @CommandLine.Option(names = "--ladder", description = "Print the ladder of a check that does not fail, too.")
    private boolean ladder;

    @CommandLine.Option(
            names = "--emergency",
            description = "Also make emergency calls. Make sure that they reach no real emergency service.")
    private boolean emergency;

    @CommandLine.Mixin
    private LabOptions lab;

    @Override
    public Integer call() throws IOException {
        return ResultWriter.replacingReport(report, TITLE, new ArrayList<>(), this::run);
    }

    private int run() throws IOException {
        Check.that(suite == Suite.MME || !lab.hasDriver(), "--host", "and --on-command are for check mme");
        Profile profile = profileFile.read();
        Map<String, Endpoint> binds = bind == null ? Map.of() : Map.of("mme", bind, "msc", bind, "an", bind);
        LabPlan plan = lab.plan(Map.of(suite.node(), at), binds, true, profile);
        try (UdpTransport udp = new UdpTransport();
                LabRunner runner = new LabRunner(udp, plan);
                StopSignal signal = LabOptions.stopping(runner, profile);
                ResultWriter results = new ResultWriter(spec.commandLine().getOut(), report, pcap)) {
            SuiteRun checks = new SuiteRun(suite, runner);
            SuiteRun.Contact contact = checks.run(
                    new Prerequisites(profile, lab.ueArrives),
                    emergency,
                    result -> results.add(result, heading(result), ladder));
            int status = results.finish(
                    TITLE,
                    "check " + Names.of(suite) + ", at " + at,
                    new CheckedNode(
                            suite.title() + " at " + at,
                            String.join(" ", spec.root().version()),
                            profile,
                            options(),
                            checks.isConclusive()));
            if (contact == SuiteRun.Contact.NONE) {
                spec.commandLine()
                        .getErr()
                        .println("mme check: nothing answers at " + at
                                + ". Is the node up, and does it know this machine as a peer?");
                return CommandLine.ExitCode.USAGE;
            }
            if (status == CommandLine.ExitCode.OK && !checks.isConclusive()) {
                spec.commandLine()
                        .getOut()
                        .println("Inconclusive: the node accepted no call or session. See the reasons of the skips.");
                spec.commandLine().getOut().flush();
                return INCONCLUSIVE;
            }
            return status;
        }
    }

    /** Those that change what is checked. */
    private List<String> options() {
        return Stream.of("--ue-arrives", "--emergency", "--follow-announced", "--host", "--on-command")
                .filter(spec.commandLine().getParseResult()::hasMatchedOption)
                .toList();
    }

    private static String heading(FileResult result) {
        return result.file().replaceFirst("\\.yaml$", "") + ": " + result.title() + " ("
                + result.outcome().scenario().clause() + ")";
    }
}
