package org.mmeengine.app.lab.bench;

import java.io.PrintWriter;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.load.Driver;
import org.mmeengine.app.lab.load.Exchange;
import org.mmeengine.app.lab.load.Heap;
import org.mmeengine.app.lab.load.LoadNetwork;

/**
 * The engine and its baselines, which take turns. So a change in the machine's speed falls on all of them, and the JIT
 * compiler settles on the code that they share.
 */
final class InterleavedBenchmark implements AutoCloseable {
    private static final int ROUNDS = 5;
    private static final int MAX_WARM_UP_ROUNDS = 10;
    private static final int JIT_AT_REST_MILLIS = 100;

    private final LoadNetwork.Kind transport;
    private final int window;
    private final double emergencyShare;
    private final PrintWriter progress;
    private final List<Subject> all = new ArrayList<>();

    private record Subject(String name, LoadNetwork network, Driver driver, Exchange exchange) {}

    InterleavedBenchmark(LoadNetwork.Kind transport, int window, double emergencyShare, PrintWriter progress) {
        this.emergencyShare = emergencyShare;
        this.transport = transport;
        this.window = window;
        this.progress = progress;
    }

    /** Adds an exchange, on a network of its own. */
    <E extends Exchange> E add(String name, double loss, BiFunction<LoadNetwork, Driver, E> factory) {
        LoadNetwork network = new LoadNetwork(transport, loss);
        Driver driver = new Driver(network, window, emergencyShare);
        E exchange = factory.apply(network, driver);
        all.add(new Subject(name, network, driver, exchange));
        return exchange;
    }

    /** Runs each for this long or, with no length, until the JIT compiler rests. */
    void warmUp(@Nullable Integer rate, @Nullable Duration length) {
        if (length != null) {
            run("warm-up", rate, length, ROUNDS);
            return;
        }
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        long compiling = Long.MAX_VALUE;
        for (int round = 0; round < MAX_WARM_UP_ROUNDS && jit != null && compiling > JIT_AT_REST_MILLIS; round++) {
            long before = jit.getTotalCompilationTime();
            run("warm-up", rate, Duration.ofSeconds(2), 1);
            compiling = jit.getTotalCompilationTime() - before;
        }
    }

    /** The figures of each, in the order in which they were added. */
    List<Driver.Figures> measure(@Nullable Integer rate, Duration length) {
        return run("", rate, length, all.size() == 1 ? 1 : ROUNDS);
    }

    private List<Driver.Figures> run(String phase, @Nullable Integer rate, Duration length, int rounds) {
        List<Driver.Figures> sums = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < all.size(); i++) {
                Driver.Figures turn = turn(all.get(i), phase, rate, length.dividedBy(rounds));
                if (round == 0) {
                    sums.add(turn);
                } else {
                    sums.set(i, sums.get(i).plus(turn));
                }
            }
        }
        return sums;
    }

    private Driver.Figures turn(Subject subject, String phase, @Nullable Integer rate, Duration length) {
        return subject.driver.run(
                subject.exchange,
                rate,
                length,
                (perSecond, failed) -> progress.printf(
                        Locale.ROOT,
                        "%-12s %-8s %,9d/s  %,d failed  heap %,d MB%n",
                        subject.name,
                        phase,
                        perSecond,
                        failed,
                        Heap.used() >> 20));
    }

    @Override
    public void close() {
        for (Subject subject : all) {
            subject.exchange.close();
            subject.network.close();
        }
    }
}
