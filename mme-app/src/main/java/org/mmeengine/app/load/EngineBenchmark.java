package org.mmeengine.app.load;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Limits;

/** Measures the library in this process. Each component is the option of {@code mme load} with its name. */
record EngineBenchmark(
        Network.Kind transport,
        ChartRuntime runtime,
        Limits limits,
        double loss,
        int hrpd,
        boolean dns,
        boolean durable,
        int sessions,
        boolean restart,
        boolean baseline) {
    void run(Pace pace, PrintWriter progress, LoadReport report) throws IOException {
        if (durable) {
            try (Scratch folder = new Scratch()) {
                run(pace, progress, MmeEngine.builder().durable(true).stateDir(folder.path), report);
            }
        } else {
            run(pace, progress, MmeEngine.builder(), report);
        }
    }

    private void run(Pace pace, PrintWriter progress, MmeEngine.Builder builder, LoadReport report) {
        try (Contest contest = new Contest(transport, pace.window, pace.emergencyShare, progress)) {
            EngineExchange engine = contest.enter(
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
                contest.enter("bare", 0, (network, driver) -> new BareExchange(network, Specimen.take(), driver));
                if (durable || dns) {
                    contest.enter(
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
                if (runtime == ChartRuntime.SPRING && transport == Network.Kind.MEMORY) {
                    contest.enter(
                            "statemachine", 0, (network, driver) -> new StatemachineAlone(Specimen.take(), driver));
                }
            }
            measure(contest, pace, engine, report);
        }
    }

    private void measure(Contest contest, Pace pace, EngineExchange engine, LoadReport report) {
        pace.warmUp(contest, null);
        long heapBefore = Heap.live();
        if (restart) {
            engine.restartAccessNode();
        }
        List<Driver.Figures> figures = pace.measure(contest);
        Driver.Figures ours = figures.get(0);
        report.engine(ours, heapBefore, Heap.live());
        pace.reportCapacity(contest, ours, report);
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
