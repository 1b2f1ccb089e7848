package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Limits;
import org.mmeengine.app.lab.bench.EngineBenchmark;
import org.mmeengine.app.lab.bench.LoadPattern;
import org.mmeengine.app.lab.bench.ServiceBenchmark;
import org.mmeengine.app.lab.load.LoadNetwork;
import org.mmeengine.app.lab.load.LoadReport;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code mme load}. */
@CommandLine.Command(
        name = "load",
        sortOptions = false,
        showDefaultValues = true,
        preprocessor = MscOptions.Headings.class,
        description = "Measures complete handovers against simulated peers, or loads a real MSC.")
public final class LoadCommand implements Callable<Integer> {
    private static final int UNLIMITED = 100_000_000;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Option(names = "--transport", paramLabel = "memory|udp", description = "UDP is on loopback.")
    private LoadNetwork.Kind transport = LoadNetwork.Kind.UDP;

    @Option(names = "--runtime", paramLabel = "auto|spring|compiled", description = "What runs the charts.")
    private ChartRuntime runtime = ChartRuntime.AUTO;

    @Option(names = "--duration", paramLabel = "D", defaultValue = "10s", description = "How long to measure.")
    private Duration duration = Duration.ZERO;

    @Option(
            names = "--warm-up",
            paramLabel = "D",
            description = "How long to run before that. By default, until the JIT compiler rests.")
    private @Nullable Duration warmUp;

    @Option(names = "--rate", paramLabel = "N", description = "Start N a second, and time each from its planned start.")
    private @Nullable Integer rate;

    @Option(
            names = "--overload",
            paramLabel = "TIMES",
            description = "As --rate, with so many times the rate that --window gives, 1 to 100.")
    private @Nullable Double overload;

    @Option(names = "--window", paramLabel = "N", description = "Without --rate, keep N in flight.")
    private int window = 64;

    @Option(names = "--admit", paramLabel = "N", description = "Admit at most N a second. Refusals count as failed.")
    private @Nullable Integer admit;

    @Option(names = "--loss", paramLabel = "P", description = "Lose each datagram with this probability, 0 to 1.")
    private double loss;

    @Option(names = "--hrpd", paramLabel = "PERCENT", description = "The share that pre-register and go to HRPD.")
    private int hrpd;

    @Option(
            names = "--emergency",
            paramLabel = "FRACTION",
            description = "The share of emergency calls, 0 to 1. They get figures of their own.")
    private double emergency;

    @Option(names = "--durable", description = "Keep the engine's state on disk, in a temporary folder.")
    private boolean durable;

    @Option(names = "--dns", description = "Find the MSC in DNS, from a zone in memory.")
    private boolean dns;

    @Option(names = "--sessions", paramLabel = "N", description = "First pre-register N UEs, which then rest.")
    private int sessions;

    @Option(names = "--restart", description = "Restart the access node of those UEs as the measurement begins.")
    private boolean restart;

    @Option(
            names = "--baseline",
            description =
                    "Also measure the bare exchange, an engine without --durable and --dns and, for spring in memory, Spring Statemachine alone.")
    private boolean baseline;

    @Option(names = "--service", description = "Start mme serve in another process, and drive it over HTTP.")
    private boolean service;

    @Option(
            names = "--setting",
            paramLabel = "NAME=VALUE",
            description = "With --service, a setting for it, such as mme.durable=true.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--against",
            paramLabel = "LAUNCHER",
            description = "With --service, also measure the service of this mme launcher, without those settings.")
    private @Nullable String against;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @CommandLine.Mixin
    private MscOptions realMsc = new MscOptions();

    @Override
    public Integer call() throws IOException {
        check();
        CommandLine command = requireNonNull(spec).commandLine();
        if (realMsc.isChosen(command.getParseResult())) {

            Check.that(transport == LoadNetwork.Kind.UDP, "--msc", "needs UDP");
            Check.that(
                    warmUp == null || warmUp.isZero(),
                    "--warm-up",
                    "does not go with --msc, where every call is counted");
            return realMsc.run(command, duration, rate, window, json);
        }
        measureEngine(command);
        return CommandLine.ExitCode.OK;
    }

    private void measureEngine(CommandLine command) throws IOException {
        LoadReport report = new LoadReport();
        report.setting("transport", Names.of(transport));
        report.setting("runtime", Names.of(runtime));
        if (durable) {
            report.setting("state", "durable");
        }
        LoadPattern pattern = new LoadPattern(window, emergency, rate, overload, warmUp, duration);
        if (service) {
            Map<String, String> own = new LinkedHashMap<>(durable ? Map.of("mme.durable", "true") : Map.of());
            own.putAll(settings);
            new ServiceBenchmark(serviceSettings(), own, against).run(pattern, command.getErr(), report);
        } else {
            new EngineBenchmark(transport, runtime, limits(), loss, hrpd, dns, durable, sessions, restart, baseline)
                    .run(pattern, command.getErr(), report);
        }
        command.getOut().println(report.text(json));
    }

    private Map<String, String> serviceSettings() {
        Limits limits = limits();
        return Map.of(
                "mme.runtime", Names.of(runtime),
                "mme.limits.rate", String.valueOf(limits.rate()),
                "mme.limits.duplicate-cache", String.valueOf(limits.duplicateCache()));
    }

    private void check() {
        Check.that(service || settings.isEmpty(), "--setting", "needs --service");
        Check.that(service || against == null, "--against", "needs --service");
        Check.that(
                !service
                        || (transport == LoadNetwork.Kind.UDP
                                && loss == 0
                                && hrpd == 0
                                && sessions == 0
                                && !restart
                                && !dns
                                && !baseline),
                "--service",
                "does not go with --transport, --loss, --hrpd, --sessions, --restart, --dns or --baseline");
        Check.timer(duration, "--duration");
        Check.that(warmUp == null || warmUp.toHours() < 24, "--warm-up", "must be less than 24h");
        Check.optionalRange(rate, 1, 10_000_000, "--rate");
        Check.that(overload == null || (overload >= 1 && overload <= 100), "--overload", "must be 1 to 100");
        Check.that(
                overload == null || (rate == null && !baseline && against == null),
                "--overload",
                "does not go with --rate, --baseline or --against");
        Check.optionalRange(admit, 1, 10_000_000, "--admit");
        Check.that(admit == null || sessions == 0, "--admit", "would refuse the --sessions");
        Check.range(window, 1, 100_000, "--window");
        Check.that(loss >= 0 && loss <= 1, "--loss", "must be 0 to 1");
        Check.that(emergency >= 0 && emergency <= 1, "--emergency", "must be 0 to 1");
        Check.range(hrpd, 0, 100, "--hrpd");
        Check.range(sessions, 0, 4_000_000, "--sessions");
    }

    /** The defaults, but for those that would cut off what the options ask for. */
    private Limits limits() {
        Limits defaults = Limits.builder().build();
        return Limits.builder()
                .rate(admit == null ? defaults.rate() : admit)
                .sessions(sessions > 0 ? UNLIMITED : defaults.sessions())
                .commandQueue(Math.max(defaults.commandQueue(), 2 * window))
                .duplicateCache(transport == LoadNetwork.Kind.MEMORY ? UNLIMITED : defaults.duplicateCache())
                .build();
    }
}
