package org.mmeengine.app.lab.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Limits;
import org.mmeengine.app.lab.load.Driver;
import org.mmeengine.app.lab.load.Heap;
import org.mmeengine.app.lab.load.LoadNetwork;
import org.mmeengine.app.lab.load.LoadReport;

/** Measures the library in this process. Each component is the option of {@code mme load} with its name. */
public record EngineBenchmark(
        LoadNetwork.Kind transport,
        ChartRuntime runtime,
        Limits limits,
        double loss,
        int hrpd,
        boolean dns,
        boolean durable,
        int sessions,
        boolean restart,
        boolean baseline) {
    public void run(LoadPattern pattern, PrintWriter progress, LoadReport report) throws IOException {
        if (durable) {
            try (TemporaryFolder folder = new TemporaryFolder()) {
                run(pattern, progress, MmeEngine.builder().durable(true).stateDir(folder.path), report);
            }
        } else {
            run(pattern, progress, MmeEngine.builder(), report);
        }
    }

    private void run(LoadPattern pattern, PrintWriter progress, MmeEngine.Builder builder, LoadReport report) {
        try (InterleavedBenchmark benchmark =
                new InterleavedBenchmark(transport, pattern.window, pattern.emergencyShare, progress)) {
            EngineExchange engine = benchmark.add(
                    "engine",
                    loss,
                    (network, driver) -> new EngineExchange(
                            network, builder.runtime(runtime).limits(limits), hrpd, loss > 0, dns, driver));
            if (sessions > 0) {
                progress.printf(Locale.ROOT, "pre-registering %,d UEs%n", sessions);
                long before = Heap.live();
                engine.preRegister(sessions);
                report.sessions(engine.sessions(), Heap.live() - before);
            }
            if (baseline) {
                benchmark.add(
                        "bare", 0, (network, driver) -> new BareExchange(network, RecordedHandover.take(), driver));
                if (durable || dns) {
                    benchmark.add(
                            "plain",
                            loss,
                            (network, driver) -> new EngineExchange(
                                    network,
                                    MmeEngine.builder().runtime(runtime).limits(limits),
                                    hrpd,
                                    loss > 0,
                                    false,
                                    driver));
                }
                if (runtime == ChartRuntime.SPRING && transport == LoadNetwork.Kind.MEMORY) {
                    benchmark.add(
                            "statemachine",
                            0,
                            (network, driver) -> new StatemachineAlone(RecordedHandover.take(), driver));
                }
            }
            measure(benchmark, pattern, engine, report);
        }
    }

    private void measure(
            InterleavedBenchmark benchmark, LoadPattern pattern, EngineExchange engine, LoadReport report) {
        pattern.warmUp(benchmark, null);
        long heapBefore = Heap.live();
        if (restart) {
            engine.restartAccessNode();
        }
        List<Driver.Figures> figures = pattern.measure(benchmark);
        Driver.Figures ours = figures.get(0);
        report.engine(ours, heapBefore, Heap.live());
        pattern.reportCapacity(benchmark, ours, report);
        if (restart) {
            report.sessionsLeft(engine.sessions());
        }
        if (figures.size() > 1) {
            report.baseline(figures.get(1), ours);
        }
        int next = 2;
        if (baseline && (durable || dns)) {
            report.beside("plain", "plain engine", figures.get(next), ours);
            report.latency("plainLatencyMicros", figures.get(next++).latencies());
        }
        if (figures.size() > next) {
            report.beside("statemachineAlone", "Statemachine alone", figures.get(next), ours);
        }
    }
}
