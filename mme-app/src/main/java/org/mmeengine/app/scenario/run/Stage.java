package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.scenario.Node;
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.time.Loop;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.Transport;

/** The nodes of one run, started and joined by a {@link Network}. */
final class Stage implements AutoCloseable {
    final Loop loop;
    final Trace trace;
    final Network network;
    final Pace pace;
    final S103 s103;

    private final Scenario scenario;
    private final Map<String, Host> hosts = new LinkedHashMap<>();
    private final Map<String, ScriptedPeer> scripted = new HashMap<>();
    private final Map<String, Automatic> automatic = new LinkedHashMap<>();

    /** What the two kinds of simulated peer have in common. */
    private record Automatic(Runnable restart, Supplier<List<String>> problems) {}

    /** It closes the carrier. */
    Stage(Scenario scenario, Transport carrier) {
        this.scenario = scenario;
        loop = carrier.loop();
        trace = new Trace(loop, scenario.ignored(), this::wake);
        network = new Network(carrier, trace);
        pace = loop instanceof VirtualTime time ? new VirtualPace(time) : new RealPace(loop, network::traffic);
        s103 = new S103(trace);
    }

    private void wake() {
        pace.wake();
    }

    /** Starts the peers and then the MMEs, whose first Echo Requests they answer. Returns each node's socket. */
    Map<String, Endpoint> start(ChartRuntime runtime, int firstPort) {
        Map<String, Endpoint> sockets = new LinkedHashMap<>();
        scenario.nodes()
                .forEach(node -> sockets.put(node.name(), network.open(node, sockets.isEmpty() ? firstPort : 0)));
        scenario.nodes().forEach(this::startPeer);
        for (Node node : scenario.nodes()) {
            if (node instanceof Node.Engine mme) {
                hosts.put(mme.name(), new Host(mme, network, trace, runtime, s103::follow));
            }
        }
        pace.settle();
        if (scenario.nodes().stream().noneMatch(node -> node instanceof Node.Scripted peer && !peer.answersEcho())) {
            run(trace::beginLadder);
        }
        return Collections.unmodifiableMap(sockets);
    }

    private void startPeer(Node node) {
        if (node instanceof Node.Scripted peer) {
            scripted.put(node.name(), new ScriptedPeer(peer, network, trace));
        } else if (node instanceof Node.AutomaticMsc peer) {
            SimulatedMsc msc = SimulatedMsc.start(network, node.address()).behave(peer.behaviour());
            automatic.put(node.name(), new Automatic(msc::restart, msc::problems));
        } else if (node instanceof Node.AutomaticAccessNode peer) {
            SimulatedAccessNode accessNode =
                    SimulatedAccessNode.start(network, node.address()).behave(peer.behaviour());
            automatic.put(node.name(), new Automatic(accessNode::restart, accessNode::problems));
        }
    }

    Host host(String mme) {
        return requireNonNull(hosts.get(mme));
    }

    ScriptedPeer peer(String name) {
        return requireNonNull(scripted.get(name));
    }

    void restart(String node) {
        run(() -> trace.note(node, "restarts"));
        if (hosts.containsKey(node)) {
            host(node).restart();
        } else if (scripted.containsKey(node)) {
            run(() -> peer(node)
                    .restart(hosts.values().stream().map(Host::address).toList()));
        } else {
            requireNonNull(automatic.get(node)).restart().run();
        }
    }

    /** Throws unless the peers are content, and the engines hold just what the scenario declares. */
    void checkEnd() {
        run(network::checkSpent);
        automatic.forEach((name, peer) -> {
            List<String> problems = peer.problems().get();
            if (!problems.isEmpty()) {
                throw new Mismatch(name + " found fault with the MME", "no complaint", String.join("; ", problems));
            }
        });
        Map<String, Integer> declared = new TreeMap<>(scenario.remains());
        Map<String, Integer> actual = new TreeMap<>();
        hosts.values().forEach(host -> host.countLeftovers(actual));
        declared.values().removeIf(count -> count == 0);
        actual.values().removeIf(count -> count == 0);
        if (!declared.equals(actual)) {
            throw new Mismatch(
                    "what the engine holds at the end is not what remains declares",
                    Flow.of(declared),
                    Flow.of(actual));
        }
    }

    <T> T call(Supplier<T> task) {
        return Pace.call(loop, task);
    }

    void run(Runnable task) {
        Pace.join(CompletableFuture.runAsync(task, loop));
    }

    /** The simulated peers hold nothing that outlives the carrier. */
    @Override
    public void close() {
        hosts.values().forEach(Host::close);
        network.close();
    }
}
