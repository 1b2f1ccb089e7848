package org.mmeengine.app.lab.scenario.run;

import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.UdpTransport;

/**
 * Runs scenarios, each on a network of its own.
 *
 * @param udp real sockets and real time, in place of memory and virtual time
 * @param seed in memory, one seed gives one run
 * @param port the port that the first MME takes if it is free; 0 for any
 */
public record Simulator(boolean udp, ChartRuntime runtime, long seed, int port) {
    public static Simulator inMemory(ChartRuntime runtime, long seed) {
        return new Simulator(false, runtime, seed, 0);
    }

    public static Simulator overUdp(ChartRuntime runtime, int port) {
        return new Simulator(true, runtime, 0, port);
    }

    public RunResult run(Scenario scenario) {
        try (ScenarioRun run =
                new ScenarioRun(scenario, udp ? new UdpTransport() : new InMemoryNetwork(seed), null, null)) {
            return run.play(runtime, port, passed -> {});
        }
    }
}
