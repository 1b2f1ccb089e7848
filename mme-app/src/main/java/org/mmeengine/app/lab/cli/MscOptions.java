package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallSummary;
import org.mmeengine.app.calls.SummaryJson;
import org.mmeengine.app.calls.SummaryPage;
import org.mmeengine.app.calls.SummaryText;
import org.mmeengine.app.calls.Violation;
import org.mmeengine.app.lab.analyse.CallTracker;
import org.mmeengine.app.lab.load.CallMix;
import org.mmeengine.app.lab.load.LoadClock;
import org.mmeengine.app.lab.load.LoadReport;
import org.mmeengine.app.lab.load.MscLoad;
import org.mmeengine.app.lab.load.MscLoadPlan;
import org.mmeengine.app.lab.load.OfferedCalls;
import org.mmeengine.app.lab.load.RateSteps;
import org.mmeengine.app.lab.load.SubscriberFile;
import org.mmeengine.app.lab.load.Threshold;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.PcapWriter;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The part of {@code mme load} that faces a real MSC. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class MscOptions {
    /** The options of {@code load} that mean something with {@code --msc}, and those that mean nothing without it. */
    private static final Set<String> SHARED =
            Set.of("--msc", "--duration", "--rate", "--window", "--json", "--warm-up", "--transport");

    private static final Set<String> OWN = Set.of(
            "--bind", "--profile", "--hold", "--subscribers", "--mix", "--steps", "--require", "--report", "--pcap");

    @Option(names = "--msc", paramLabel = "ENDPOINT", description = "Load this real MSC, in place of the engine.")
    private @Nullable Endpoint msc;

    @Option(names = "--bind", paramLabel = "ENDPOINT", description = "Our socket. By default, a free port.")
    private @Nullable Endpoint bind;

    @CommandLine.Mixin
    private ProfileOption profileFile;

    @Option(
            names = "--hold",
            paramLabel = "D",
            description =
                    "Cancel an accepted call that has not completed by then. By default, the profile's ueArrivesWithin.")
    private @Nullable Duration hold;

    @Option(
            names = "--subscribers",
            paramLabel = "FILE.csv",
            description = "Columns imsi, and perhaps msisdn, stnSr and mei. By default, the profile's.")
    private @Nullable Path subscribers;

    @Option(names = "--mix", paramLabel = "KIND=WEIGHT,...", description = "Of normal, emergency and cancel.")
    private String mix = "normal=100";

    @Option(
            names = "--steps",
            paramLabel = "STEP,...",
            description = "Ramps and steps in place of --rate and --duration, such as 10..200/60s,200/10m.")
    private @Nullable String steps;

    @Option(
            names = "--require",
            paramLabel = "LIST",
            description = "Exit with 1 unless these hold, such as 'success>=99.5,p95<200ms'.")
    private @Nullable String require;

    @Option(names = "--report", paramLabel = "DIR", description = "Write the report of mme analyse into this folder.")
    private @Nullable Path reportFolder;

    @Option(names = "--pcap", paramLabel = "FILE", description = "Write every packet to this file. It holds keys.")
    private @Nullable Path pcap;

    /** Lists the options of {@code load} under three headings. */
    static final class Headings implements CommandLine.IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli's signature
        public boolean preprocess(
                Stack<String> arguments,
                CommandLine.Model.CommandSpec load,
                CommandLine.Model.ArgSpec none,
                Map<String, Object> info) {
            load.usageMessage()
                    .abbreviateSynopsis(true)
                    .sectionMap()
                    .put(
                            CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                            help -> Stream.of(REAL, BOTH, BENCHMARKS)
                                    .map(heading -> "%n%s:%n".formatted(heading)
                                            + help.optionListExcludingGroups(help.commandSpec().options().stream()
                                                    .filter(option ->
                                                            heading(option).equals(heading))
                                                    .toList()))
                                    .collect(Collectors.joining()));
            return false;
        }

        private static final String REAL = "To load a real MSC";
        private static final String BOTH = "For both uses";
        private static final String BENCHMARKS = "To measure the engine itself, without --msc";

        private static String heading(CommandLine.Model.OptionSpec option) {
            String name = option.longestName();
            if (name.equals("--msc") || OWN.contains(name)) {
                return REAL;
            }
            return Set.of("--duration", "--rate", "--window", "--json", "--help", "--version")
                            .contains(name)
                    ? BOTH
                    : BENCHMARKS;
        }
    }

    /** Also refuses the options that do not fit the answer. */
    boolean isChosen(CommandLine.ParseResult given) {
        for (CommandLine.Model.OptionSpec option : given.matchedOptions()) {
            String name = option.longestName();
            Check.that(msc != null || !OWN.contains(name), name, "goes with --msc");
            Check.that(msc == null || OWN.contains(name) || SHARED.contains(name), name, "does not go with --msc");
        }
        Check.that(
                steps == null || Stream.of("--rate", "--duration", "--window").noneMatch(given::hasMatchedOption),
                "--steps",
                "takes the place of --rate, --duration and --window");
        return msc != null;
    }

    /** Returns the exit status. */
    int run(CommandLine command, Duration duration, @Nullable Integer rate, int window, boolean json)
            throws IOException {
        Endpoint at = requireNonNull(msc);
        Profile profile = profileFile.read();
        Check.that(hold == null || hold.toMinutes() < 10, "--hold", "must be less than 10m");
        Endpoint defaultBind = RealEndpoints.check(List.of(at), bind == null ? List.of() : List.of(bind));
        List<Threshold> thresholds = require == null ? List.of() : Threshold.parse(require);
        RateSteps offered =
                steps != null ? RateSteps.parse(steps) : rate == null ? null : RateSteps.steady(rate, duration);
        MscLoadPlan plan = new MscLoadPlan(
                at,
                requireNonNullElse(bind, defaultBind),
                profile,
                offered == null ? duration : offered.duration(),
                offered,
                window,
                requireNonNullElse(hold, profile.ueArrivesWithin()),
                subscribers == null ? List.of() : SubscriberFile.read(subscribers),
                new CallMix(mix));
        if (reportFolder != null) {
            // A wrong folder is known before the load, and an earlier report does not outlive it.
            SummaryPage.write(
                    reportFolder,
                    "Load at " + at,
                    List.of("The load has not ended."),
                    new CallSummary(List.of()),
                    List.of());
        }
        CallTracker tracker = new CallTracker(call -> {});
        try (PcapWriter file = pcap == null ? null : PcapWriter.create(pcap);
                UdpTransport udp = new UdpTransport()) {
            Transport watched = reportFolder == null ? udp : new RecordingTransport(udp, tracker);
            MscLoad load = new MscLoad(
                    file == null ? watched : new RecordingTransport(watched, file), new LoadClock() {}, plan);
            try (StopSignal signal =
                    new StopSignal(profile.patience().multipliedBy(2).plusSeconds(5), load::close)) {
                LoadReport report = new LoadReport();
                report.setting("msc", at.toString());
                boolean heard = load.run(command.getErr()::println, report);
                List<Violation> violations = CompletableFuture.supplyAsync(
                                () -> {
                                    tracker.finish(udp.loop().now());
                                    return tracker.violations();
                                },
                                udp.loop())
                        .join();
                publish(command, report, load.calls(), thresholds, violations, json);
                if (!heard) {
                    command.getErr()
                            .println("mme load: nothing answers at " + at
                                    + ". Is the MSC up, and does it know this machine as a peer?");
                    return CommandLine.ExitCode.USAGE;
                }
                return load.calls().meets(thresholds) ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
            }
        }
    }

    private void publish(
            CommandLine command,
            LoadReport report,
            OfferedCalls calls,
            List<Threshold> thresholds,
            List<Violation> violations,
            boolean json)
            throws IOException {
        List<String> notes = calls.addTo(report, thresholds);
        report.json.set("summary", SummaryJson.of(calls.summary, violations));
        command.getOut().println(report.text(json));
        if (!json) {
            command.getOut().println();
            command.getOut().print(SummaryText.of(calls.summary, violations, SummaryText.ONE_SCREEN));
        }
        command.getOut().flush();
        if (reportFolder != null) {
            command.getErr()
                    .println("Report: "
                            + SummaryPage.write(reportFolder, "Load at " + msc, notes, calls.summary, violations));
        }
    }
}
