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

/**
 * Measures {@code mme serve} in another process, over HTTP.
 *
 * @param common the settings of every service
 * @param own further settings of ours
 * @param against the launcher of a second service to measure beside it
 */
record ServiceLoad(
        Map<String, String> common,
        Map<String, String> own,
        @Nullable String against) {
    private static final Duration USUAL_WARM_UP = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final int LATER_HANDOVERS = 21;

    /** What a service did apart from its rate. */
    private record Traits(
            Duration startToReady,
            Duration firstHandover,
            Duration laterHandovers,
            Duration cpuPerHandover,
            @Nullable Long residentBytes) {}

    private record Entrant(Served service, Duration firstHandover, Duration laterHandovers) {}

    void run(Pace pace, PrintWriter progress, LoadReport report) {
        Map<String, String> ours = new LinkedHashMap<>(common);
        ours.putAll(own);
        try (Contest contest = new Contest(Network.Kind.UDP, pace.window, pace.emergencyShare, progress)) {
            List<Entrant> entrants = new ArrayList<>();
            entrants.add(enter(contest, "service", Served.ownLauncher(), ours, progress));
            if (against != null) {
                entrants.add(enter(contest, "against", List.of(against), common, progress));
            }
            pace.warmUp(contest, USUAL_WARM_UP);
            List<Duration> cpuBefore =
                    entrants.stream().map(each -> each.service().cpuTime()).toList();
            List<Driver.Figures> figures = pace.measure(contest);
            for (int i = 0; i < entrants.size(); i++) {
                Entrant entrant = entrants.get(i);
                Duration cpu = entrant.service().cpuTime().minus(cpuBefore.get(i));
                Traits traits = new Traits(
                        entrant.service().startToReady,
                        entrant.firstHandover(),
                        entrant.laterHandovers(),
                        cpu.dividedBy(Math.max(1, figures.get(i).completed())),
                        entrant.service().peakResidentBytes().orElse(null));
                report(figures.get(i), traits, i == 0 ? report : report.section("against"));
            }
            pace.reportCapacity(contest, figures.get(0), report);
        }
    }

    private static void report(Driver.Figures figures, Traits traits, LoadReport report) {
        report.handovers(figures);
        long cpu = traits.cpuPerHandover().toNanos() / 1000;
        long first = traits.firstHandover().toNanos() / 1000;
        long later = traits.laterHandovers().toNanos() / 1000;
        report.json
                .put("cpuMicrosPerHandover", cpu)
                .put("startMillis", traits.startToReady().toMillis())
                .put("firstHandoverMicros", first)
                .put("laterHandoverMicros", later);
        report.line("CPU time", "%,d us a handover, in the service's process", cpu);
        report.line("start to ready", "%,d ms", traits.startToReady().toMillis());
        report.line("first handover", "%,d us; the median of the next, one at a time, %,d us", first, later);
        if (traits.residentBytes() != null) {
            report.json.put("residentBytes", traits.residentBytes());
            report.line("resident memory", "%,d MB at its peak", traits.residentBytes() >> 20);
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
