package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.load.LoadClock;
import org.mmeengine.app.lab.load.LoadReport;
import org.mmeengine.app.lab.load.MscLoad;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.UdpTransport;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The part of {@code mme load} that faces a real MSC. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class MscOptions {
    /** The options of {@code load} that mean something with {@code --msc}, and those that mean nothing without it. */
    private static final Set<String> SHARED =
            Set.of("--msc", "--duration", "--rate", "--window", "--json", "--warm-up", "--transport");

    private static final Set<String> OWN = Set.of("--bind", "--profile", "--hold");

    @Option(names = "--msc", paramLabel = "ENDPOINT", description = "Load this real MSC, in place of the engine.")
    private @Nullable Endpoint msc;

    @Option(names = "--bind", paramLabel = "ENDPOINT", description = "With --msc, our socket. By default, a free port.")
    private @Nullable Endpoint bind;

    @CommandLine.Mixin
    private ProfileOption profileFile;

    @Option(
            names = "--hold",
            paramLabel = "D",
            description =
                    "With --msc, cancel an accepted call that has not completed by then. By default, the profile's ueArrivesWithin.")
    private @Nullable Duration hold;

    /** Also refuses the options that do not fit the answer. */
    boolean isChosen(CommandLine.ParseResult given) {
        for (CommandLine.Model.OptionSpec option : given.matchedOptions()) {
            String name = option.longestName();
            Check.that(msc != null || !OWN.contains(name), name, "goes with --msc");
            Check.that(msc == null || OWN.contains(name) || SHARED.contains(name), name, "does not go with --msc");
        }
        return msc != null;
    }

    /** Returns the exit status. */
    int run(CommandLine command, Duration duration, @Nullable Integer rate, int window, boolean json)
            throws IOException {
        Endpoint at = requireNonNull(msc);
        Profile profile = profileFile.read();
        Check.that(hold == null || hold.toMinutes() < 10, "--hold", "must be less than 10m");
        Endpoint defaultBind = RealEndpoints.check(List.of(at), bind == null ? List.of() : List.of(bind));
        try (UdpTransport udp = new UdpTransport()) {
            MscLoad load = new MscLoad(
                    udp,
                    new LoadClock() {},
                    new MscLoad.Plan(
                            at,
                            requireNonNullElse(bind, defaultBind),
                            profile,
                            duration,
                            rate,
                            window,
                            requireNonNullElse(hold, profile.ueArrivesWithin())));
            try (StopSignal signal =
                    new StopSignal(profile.patience().multipliedBy(2).plusSeconds(5), load::close)) {
                LoadReport report = new LoadReport();
                report.setting("msc", at.toString());
                boolean heard = load.run(command.getErr()::println, report);
                command.getOut().println(report.text(json));
                command.getOut().flush();
                if (!heard) {
                    command.getErr()
                            .println("mme load: nothing answers at " + at
                                    + ". Is the MSC up, and does it know this machine as a peer?");
                }
                return heard ? CommandLine.ExitCode.OK : CommandLine.ExitCode.USAGE;
            }
        }
    }
}
