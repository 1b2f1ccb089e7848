package org.mmeengine.app.load;

import static java.util.Objects.requireNonNull;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Limits;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code mme load}. */
@CommandLine.Command(
        name = "load",
        sortOptions = false,
        showDefaultValues = true,
        description = "Measures complete handovers against simulated peers.")
public final class LoadCommand implements Runnable {
    /** The engine and its baselines take turns, so that a change in the machine's speed falls on all of them. */
    private static final int ROUNDS = 5;

    private static final int UNLIMITED = 100_000_000;
    private static final int JIT_AT_REST_MILLIS = 100;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Option(names = "--transport", paramLabel = "memory|udp", description = "UDP is on loopback.")
    private Network.Kind transport = Network.Kind.UDP;

    @Option(names = "--runtime", paramLabel = "spring|compiled", description = "What runs the charts.")
    private ChartRuntime runtime = ChartRuntime.SPRING;

    @Option(names = "--duration", paramLabel = "D", defaultValue = "10s", description = "How long to measure.")
    private Duration duration = Duration.ZERO;

    @Option(
            names = "--warm-up",
            paramLabel = "D",
            description = "How long to run before that. By default, until the JIT compiler rests.")
    private @Nullable Duration warmUp;

    @Option(names = "--rate", paramLabel = "N", description = "Start N a second, and time each from its planned start.")
    private @Nullable Integer rate;

    @Option(names = "--window", paramLabel = "N", description = "Without --rate, keep N in flight.")
    private int window = 64;

    @Option(
            names = "--admit",
            paramLabel = "N",
            description = "Apply the default limits, with a rate of N. Refusals count as failed.")
    private @Nullable Integer admit;

    @Option(names = "--loss", paramLabel = "P", description = "Lose each datagram with this probability, 0 to 1.")
    private double loss;

    @Option(names = "--hrpd", paramLabel = "PERCENT", description = "The share that pre-register and go to HRPD.")
    private int hrpd;

    @Option(names = "--sessions", paramLabel = "N", description = "First pre-register N UEs, which then rest.")
    private int sessions;

    @Option(names = "--restart", description = "Restart the access node of those UEs as the measurement begins.")
    private boolean restart;

    @Option(
            names = "--baseline",
            description = "Also measure the bare exchange and, for spring in memory, Spring Statemachine alone.")
    private boolean baseline;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    /** An exchange, with its own network and the sum of its rounds. */
    private final class Contender implements AutoCloseable {
        final String name;
        final Network network;
        final Driver driver;
        final Exchange exchange;
        Driver.@Nullable Figures figures;

        Contender(String name, double lost, BiFunction<Network, Driver, Exchange> exchange) {
            this.name = name;
            network = new Network(transport, lost);
            driver = new Driver(network, window);
            this.exchange = exchange.apply(network, driver);
        }

        Driver.Figures run(String phase, @Nullable Integer rate, Duration length) {
            return driver.run(
                    exchange,
                    rate,
                    length,
                    (perSecond, failed) -> requireNonNull(spec)
                            .commandLine()
                            .getErr()
                            .printf(
                                    Locale.ROOT,
                                    "%-12s %-8s %,9d/s  %,d failed  heap %,d MB%n",
                                    name,
                                    phase,
                                    perSecond,
                                    failed,
                                    Heap.used() >> 20));
        }

        void measure(Duration length) {
            Driver.Figures round = run("", rate, length);
            figures = figures == null ? round : figures.plus(round);
        }

        Driver.Figures figures() {
            return requireNonNull(figures);
        }

        @Override
        public void close() {
            exchange.close();
            network.close();
        }
    }

    @Override
    public void run() {
        check();
        LoadReport report = new LoadReport();
        report.setting("transport", Names.of(transport));
        report.setting("runtime", Names.of(runtime));
        List<Contender> all = new ArrayList<>();
        try {
            all.add(new Contender("engine", loss, (network, driver) -> engine(network, driver, report)));
            if (baseline) {
                all.add(new Contender(
                        "bare", 0, (network, driver) -> new BareExchange(network, Specimen.take(), driver)));
                if (runtime == ChartRuntime.SPRING && transport == Network.Kind.MEMORY) {
                    all.add(new Contender(
                            "statemachine", 0, (network, driver) -> new StatemachineAlone(Specimen.take(), driver)));
                }
            }
            measure(all, report);
        } finally {
            all.forEach(Contender::close);
        }
        requireNonNull(spec).commandLine().getOut().println(report.text(json));
    }

    private void check() {
        Check.timer(duration, "--duration");
        Check.that(warmUp == null || warmUp.toHours() < 24, "--warm-up", "must be less than 24h");
        Check.optionalRange(rate, 1, 10_000_000, "--rate");
        Check.optionalRange(admit, 1, 10_000_000, "--admit");
        Check.that(admit == null || sessions == 0, "--admit", "would refuse the --sessions");
        Check.range(window, 1, 100_000, "--window");
        Check.that(loss >= 0 && loss <= 1, "--loss", "must be 0 to 1");
        Check.range(hrpd, 0, 100, "--hrpd");
        Check.range(sessions, 0, 4_000_000, "--sessions");
    }

    /** Nothing is refused, unless that is asked for. Replies are kept for the default window. */
    private Limits limits() {
        if (admit != null) {
            return Limits.builder().rate(admit).build();
        }
        return Limits.builder()
                .rate(UNLIMITED)
                .procedures(1_000_000)
                .sessions(UNLIMITED)
                .commandQueue(1_000_000)
                .eventBacklog(1_000_000)
                .duplicateCache(UNLIMITED)
                .build();
    }

    private Exchange engine(Network network, Driver driver, LoadReport report) {
        EngineExchange engine = new EngineExchange(
                network, MmeEngine.builder().runtime(runtime).limits(limits()), hrpd, loss > 0, driver);
        if (sessions > 0) {
            requireNonNull(spec).commandLine().getErr().printf(Locale.ROOT, "pre-registering %,d UEs%n", sessions);
            long before = Heap.live();
            engine.preRegister(sessions);
            report.sessions(engine.sessions(), Heap.live() - before);
        }
        return engine;
    }

    /** In turns, because each contender makes the compiler redo some of what they share. */
    private void warmUp(List<Contender> all, @Nullable Integer rate) {
        Duration fixed = warmUp;
        if (fixed != null) {
            for (int round = 0; round < ROUNDS; round++) {
                all.forEach(contender -> contender.run("warm-up", rate, fixed.dividedBy(ROUNDS)));
            }
            return;
        }
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        long compiling = Long.MAX_VALUE;
        for (int round = 0; round < 10 && jit != null && compiling > JIT_AT_REST_MILLIS; round++) {
            long before = jit.getTotalCompilationTime();
            all.forEach(contender -> contender.run("warm-up", rate, Duration.ofSeconds(2)));
            compiling = jit.getTotalCompilationTime() - before;
        }
    }

    private void measure(List<Contender> all, LoadReport report) {
        // With a window first: code that is not yet compiled would fall hopelessly behind a fixed rate.
        warmUp(all, null);
        if (rate != null) {
            warmUp(all, rate);
        }
        long heapBefore = Heap.live();
        EngineExchange exchange = (EngineExchange) all.get(0).exchange;
        if (restart) {
            exchange.restartAccessNode();
        }
        int rounds = all.size() == 1 ? 1 : ROUNDS;
        for (int round = 0; round < rounds; round++) {
            all.forEach(contender -> contender.measure(duration.dividedBy(rounds)));
        }
        Driver.Figures engine = all.get(0).figures();
        report.engine(engine, heapBefore, Heap.live());
        if (restart) {
            report.sessionsLeft(exchange.sessions());
        }
        if (all.size() > 1) {
            report.baseline(all.get(1).figures(), engine);
        }
        if (all.size() > 2) {
            report.beside("statemachineAlone", "Statemachine alone", all.get(2).figures(), engine);
        }
    }
}
