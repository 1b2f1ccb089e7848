package org.mmeengine.app.lab.bench;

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
import org.mmeengine.app.lab.load.Driver;
import org.mmeengine.app.lab.load.LoadNetwork;
import org.mmeengine.app.lab.load.LoadReport;

/**
 * Measures {@code mme serve} in another process, over HTTP.
 *
 * @param common the settings of every service
 * @param own further settings of ours
 * @param against the launcher of a second service to measure beside it
 */
public record ServiceBenchmark(
        Map<String, String> common,
        Map<String, String> own,
        @Nullable String against) {
    private static final Duration DEFAULT_WARM_UP = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final int LATER_HANDOVERS = 21;

    /** What a service did apart from its rate. */
    private record ProcessFigures(
            Duration startToReady,
            Duration firstHandover,
            Duration laterHandovers,
            Duration cpuPerHandover,
            @Nullable Long residentBytes) {}

    private record StartedService(ServiceProcess service, Duration firstHandover, Duration laterHandovers) {}

    public void run(LoadPattern pattern, PrintWriter progress, LoadReport report) {
        Map<String, String> ours = new LinkedHashMap<>(common);
        ours.putAll(own);
        try (InterleavedBenchmark benchmark =
                new InterleavedBenchmark(LoadNetwork.Kind.UDP, pattern.window, pattern.emergencyShare, progress)) {
            List<StartedService> services = new ArrayList<>();
            services.add(add(benchmark, "service", ServiceProcess.ownLauncher(), ours, progress));
            if (against != null) {
                services.add(add(benchmark, "against", List.of(against), common, progress));
            }
            pattern.warmUp(benchmark, DEFAULT_WARM_UP);
            List<Duration> cpuBefore =
                    services.stream().map(each -> each.service().cpuTime()).toList();
            List<Driver.Figures> figures = pattern.measure(benchmark);
            for (int i = 0; i < services.size(); i++) {
                StartedService started = services.get(i);
                Duration cpu = started.service().cpuTime().minus(cpuBefore.get(i));
                ProcessFigures process = new ProcessFigures(
                        started.service().startToReady,
                        started.firstHandover(),
                        started.laterHandovers(),
                        cpu.dividedBy(Math.max(1, figures.get(i).completed())),
                        started.service().peakResidentBytes().orElse(null));
                report(figures.get(i), process, i == 0 ? report : report.section("against"));
            }
            pattern.reportCapacity(benchmark, figures.get(0), report);
        }
    }

    private static void report(Driver.Figures figures, ProcessFigures process, LoadReport report) {
        report.handovers(figures);
        long cpu = process.cpuPerHandover().toNanos() / 1000;
        long first = process.firstHandover().toNanos() / 1000;
        long later = process.laterHandovers().toNanos() / 1000;
        report.json
                .put("cpuMicrosPerHandover", cpu)
                .put("startMillis", process.startToReady().toMillis())
                .put("firstHandoverMicros", first)
                .put("laterHandoverMicros", later);
        report.line("CPU time", "%,d us a handover, in the service's process", cpu);
        report.line("start to ready", "%,d ms", process.startToReady().toMillis());
        report.line("first handover", "%,d us; the median of the next, one at a time, %,d us", first, later);
        if (process.residentBytes() != null) {
            report.json.put("residentBytes", process.residentBytes());
            report.line("resident memory", "%,d MB at its peak", process.residentBytes() >> 20);
        }
    }

    /** A first start is thrown away. It lets the launcher prepare, fills the page cache and warms this process up. */
    private static StartedService add(
            InterleavedBenchmark benchmark,
            String name,
            List<String> launcher,
            Map<String, String> settings,
            PrintWriter progress) {
        List<String> flags = settings.entrySet().stream()
                .map(setting -> "--" + setting.getKey() + "=" + setting.getValue())
                .toList();
        progress.println(name + ": a first start, which does not count");
        try (InterleavedBenchmark trial =
                new InterleavedBenchmark(LoadNetwork.Kind.UDP, 16, 0, new PrintWriter(Writer.nullWriter()))) {
            trial.add(name, 0, (network, driver) -> new ServiceExchange(network, launcher, flags, driver));
            trial.warmUp(null, Duration.ofSeconds(1));
        }
        ServiceExchange exchange =
                benchmark.add(name, 0, (network, driver) -> new ServiceExchange(network, launcher, flags, driver));
        Duration first = timeOne(exchange);
        List<Duration> later = Stream.generate(() -> timeOne(exchange))
                .limit(LATER_HANDOVERS)
                .sorted()
                .toList();
        return new StartedService(exchange.service, first, later.get(LATER_HANDOVERS / 2));
    }

    private static Duration timeOne(ServiceExchange exchange) {
        LockSupport.parkNanos(PAUSE.toNanos());
        return exchange.timeOne();
    }
}
