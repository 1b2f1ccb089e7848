package org.mmeengine.app.load;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import picocli.CommandLine.Option;

/** {@code mme load --service}: its options, and its measurements. */
final class ServiceLoad {
    private static final Duration USUAL_WARM_UP = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final int LATER_HANDOVERS = 21;

    @Option(names = "--service", description = "Start mme serve in another process, and drive it over HTTP.")
    boolean on;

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

    /** What a service did apart from its rate. */
    record Traits(
            Duration startToReady,
            Duration firstHandover,
            Duration laterHandovers,
            Duration cpuPerHandover,
            @Nullable Long residentBytes) {}

    private record Entrant(Served service, Duration firstHandover, Duration laterHandovers) {}

    /** How hard and how long to drive. The usual settings are for every service. */
    record Plan(
            Map<String, String> usual,
            int window,
            double emergencyShare,
            Pace pace,
            @Nullable Duration warmUp) {}

    boolean hasRival() {
        return against != null;
    }

    void check() {
        Check.that(on || settings.isEmpty(), "--setting", "needs --service");
        Check.that(on || against == null, "--against", "needs --service");
    }

    void run(Plan plan, boolean durable, PrintWriter progress, LoadReport report) {
        Map<String, String> ours = new LinkedHashMap<>(plan.usual());
        if (durable) {
            ours.put("mme.durable", "true");
        }
        ours.putAll(settings);
        try (Contest contest = new Contest(Network.Kind.UDP, plan.window(), plan.emergencyShare(), progress)) {
            List<Entrant> entrants = new ArrayList<>();
            entrants.add(enter(contest, "service", Served.ownLauncher(), ours, progress));
            if (against != null) {
                entrants.add(enter(contest, "against", List.of(against), plan.usual(), progress));
            }
            plan.pace().warmUp(contest, plan.warmUp() == null ? USUAL_WARM_UP : plan.warmUp());
            List<Duration> cpuBefore =
                    entrants.stream().map(each -> each.service().cpuTime()).toList();
            List<Driver.Figures> figures = plan.pace().measure(contest);
            for (int i = 0; i < entrants.size(); i++) {
                Entrant entrant = entrants.get(i);
                Duration cpu = entrant.service().cpuTime().minus(cpuBefore.get(i));
                Traits traits = new Traits(
                        entrant.service().startToReady,
                        entrant.firstHandover(),
                        entrant.laterHandovers(),
                        cpu.dividedBy(Math.max(1, figures.get(i).completed())),
                        entrant.service().peakResidentBytes().orElse(null));
                (i == 0 ? report : report.section("against")).service(figures.get(i), traits);
            }
            plan.pace().reportCapacity(contest, figures.get(0), report);
        }
    }

    /** A first start is thrown away. It lets the launcher prepare, fills the page cache and warms this process up. */
    private static Entrant enter(
            Contest contest, String name, List<String> launcher, Map<String, String> settings, PrintWriter progress) {
        List<String> flags = settings.entrySet().stream()
                .map(setting -> "--" + setting.getKey() + "=" + setting.getValue())
                .toList();
        progress.println(name + ": a first start, which does not count");
        try (Contest trial = new Contest(Network.Kind.UDP, 16, 0, new PrintWriter(Writer.nullWriter()))) {
            trial.enter(name, 0, (network, driver) -> new ServiceExchange(network, launcher, flags, driver));
            trial.warmUp(null, Duration.ofSeconds(1));
        }
        ServiceExchange exchange =
                contest.enter(name, 0, (network, driver) -> new ServiceExchange(network, launcher, flags, driver));
        Duration first = timeOne(exchange);
        List<Duration> later = Stream.generate(() -> timeOne(exchange))
                .limit(LATER_HANDOVERS)
                .sorted()
                .toList();
        return new Entrant(exchange.service, first, later.get(LATER_HANDOVERS / 2));
    }

    private static Duration timeOne(ServiceExchange exchange) {
        LockSupport.parkNanos(PAUSE.toNanos());
        return exchange.timeOne();
    }
}
