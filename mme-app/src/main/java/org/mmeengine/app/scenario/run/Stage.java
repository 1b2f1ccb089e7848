package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.scenario.Node;
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.app.scenario.Step;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.time.Loop;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.Transport;

/** The nodes of one run, started and joined by a {@link Network}. */
final class Stage implements AutoCloseable {
    private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");

    final Loop loop;
    final Trace trace;
    final Network network;
    final Pace pace;
    final S103 s103;
    final NameServer nameServer;
    final Scenario scenario;

    /** Null if every node is ours. */
    final @Nullable LabPlan lab;

    private final @Nullable IntSupplier sharedSequences;
    private final Map<String, Endpoint> sockets = new LinkedHashMap<>();
    private final Map<String, Host> hosts = new LinkedHashMap<>();
    private final Map<String, OutsideHost> outsideHosts = new LinkedHashMap<>();
    private final Map<String, ScriptedPeer> scripted = new HashMap<>();
    private final Map<String, Witness> witnesses = new HashMap<>();
    private final Map<String, Automatic> automatic = new LinkedHashMap<>();

    /** What the two kinds of simulated peer have in common. */
    private record Automatic(Runnable restart, Supplier<List<String>> problems, Runnable close) {}

    /** It closes the carrier. Without {@code sharedSequences}, each scripted node numbers its requests by itself. */
    Stage(Scenario scenario, Transport carrier, @Nullable LabPlan lab, @Nullable IntSupplier sharedSequences) {
        this.sharedSequences = sharedSequences;
        this.scenario = scenario;
        this.lab = lab;
        loop = carrier.loop();
        trace = new Trace(loop, scenario.ignored(), this::wake);
        Outside outside = new Outside(scenario, lab != null && lab.followsAnnounced(), trace);
        network = new Network(carrier, scenario.nodes(), trace, outside, this::witness);
        pace = loop instanceof VirtualTime time ? new VirtualPace(time) : new RealPace(loop, network::traffic);
        s103 = new S103(trace);
        nameServer = new NameServer(loop, trace);
        scenario.nodes().forEach(node -> witnesses.put(node.name(), new Witness(node, loop, trace)));
    }

    private void wake() {
        pace.wake();
    }

    /** A scripted node keeps its own history. */
    private void witness(Node from, Node to, byte[] payload) {
        if (!scripted.containsKey(from.name()) && !scripted.containsKey(to.name())) {
            witness(from.name()).sent(to, null, payload);
            if (Decoder.decode(payload) instanceof Decoded.Parsed parsed) {
                witness(to.name()).received(from, parsed, payload);
            }
            wake();
        }
    }

    /**
     * Starts the nodes and plays the steps. Among ours alone, the first node takes that port if it is free.
     *
     * @param cleanUp follows the steps, and is told whether they passed
     */
    Outcome run(ChartRuntime runtime, int firstPort, Consumer<Boolean> cleanUp) {
        start(runtime, firstPort);
        Player player = new Player(this);
        Player.Ending ending = player.play();
        cleanUp.accept(ending.failure() == null && ending.skip() == null);
        return call(() -> new Outcome(
                scenario,
                List.copyOf(trace.ladder),
                List.copyOf(trace.capture),
                Collections.unmodifiableMap(sockets),
                ending.failure(),
                ending.skip(),
                List.copyOf(trace.met),
                List.copyOf(trace.unchecked)));
    }

    /** The peers come before the MMEs, whose first Echo Requests they answer. */
    private void start(ChartRuntime runtime, int firstPort) {
        for (Node node : scenario.nodes()) {
            Endpoint at = lab != null ? node.address() : new Endpoint(LOOPBACK, sockets.isEmpty() ? firstPort : 0);
            sockets.put(node.name(), node instanceof Node.External ? at : network.open(node, at));
        }
        scenario.nodes().forEach(this::startPeer);
        for (Node node : scenario.nodes()) {
            if (node instanceof Node.Engine mme) {
                hosts.put(mme.name(), new Host(mme, network, trace, runtime, nameServer, s103::follow));
            } else if (lab != null && node.part() instanceof Node.Engine) {
                outsideHosts.put(node.name(), new OutsideHost(node.name(), lab.trigger(), this));
            }
        }
        pace.settle();
        if (lab == null
                && scenario.nodes().stream()
                        .noneMatch(node -> node instanceof Node.Scripted peer && !peer.answersEcho())) {
            run(trace::beginLadder);
        }
    }

    private void startPeer(Node node) {
        if (node instanceof Node.Scripted peer) {
            run(() -> script(peer));
        } else if (node instanceof Node.AutomaticMsc peer) {
            SimulatedMsc msc = SimulatedMsc.start(network, node.address()).behave(peer.behaviour());
            automatic.put(node.name(), new Automatic(msc::restart, msc::problems, msc::close));
        } else if (node instanceof Node.AutomaticAccessNode peer) {
            SimulatedAccessNode accessNode =
                    SimulatedAccessNode.start(network, node.address()).behave(peer.behaviour());
            automatic.put(node.name(), new Automatic(accessNode::restart, accessNode::problems, accessNode::close));
        }
    }

    private void script(Node.Scripted node) {
        IntSupplier sequences =
                sharedSequences != null ? sharedSequences : new AtomicInteger(0x700000)::incrementAndGet;
        scripted.put(node.name(), new ScriptedPeer(node, network, witness(node.name()), trace, sequences));
    }

    /** Stops our engines and automatic peers, and puts a scripted node with the same history in the place of each. */
    void scriptAll() {
        stopNodes();
        run(() -> scenario.nodes().stream()
                .filter(node -> !(node instanceof Node.External) && !scripted.containsKey(node.name()))
                .forEach(node -> script(new Node.Scripted(node.name(), node.address(), node.isMme(), true, Set.of()))));
    }

    /** The host's end of an MME, ours or real. */
    HostEnd host(String mme) {
        return hosts.containsKey(mme) ? engine(mme) : requireNonNull(outsideHosts.get(mme));
    }

    Host engine(String mme) {
        return requireNonNull(hosts.get(mme));
    }

    Collection<OutsideHost> outsideHosts() {
        return outsideHosts.values();
    }

    /** Use it on the loop. */
    void send(Step.Send step) {
        peer(step.from())
                .send(step)
                .ifPresent(announced -> scenario.nodes().stream()
                        .filter(node -> node.address().address().equals(announced))
                        .forEach(node -> witness(node.name()).history.announcedBy(witness(step.from()).history)));
    }

    ScriptedPeer peer(String name) {
        return requireNonNull(scripted.get(name));
    }

    Witness witness(String name) {
        return requireNonNull(witnesses.get(name));
    }

    boolean isReal(String name) {
        return network.node(name) instanceof Node.External;
    }

    void restart(String name) {
        run(() -> trace.note(name, "restarts"));
        if (hosts.containsKey(name)) {
            engine(name).restart();
        } else if (scripted.containsKey(name)) {
            boolean isMme = network.node(name).isMme();
            run(() -> peer(name)
                    .restart(scenario.nodes().stream()
                            .filter(node -> node.isMme() != isMme)
                            .map(Node::address)
                            .toList()));
        } else {
            requireNonNull(automatic.get(name)).restart().run();
        }
    }

    /** Throws unless the peers are content, and our engines hold just what the scenario declares. */
    void checkEnd() {
        run(network::checkSpent);
        // A scripted MME is faulty on purpose.
        boolean engines = scenario.nodes().stream().noneMatch(node -> node.isMme() && node instanceof Node.Scripted);
        automatic.forEach((name, peer) -> {
            List<String> problems = peer.problems().get();
            if (engines && !problems.isEmpty()) {
                throw new Mismatch(name + " found fault with the MME", "no complaint", String.join("; ", problems));
            }
        });
        Map<String, Integer> remains = scenario.remains();
        if (remains != null && outsideHosts.isEmpty()) {
            checkRemains(new TreeMap<>(remains));
        } else if (remains != null && !remains.isEmpty()) {
            run(() -> trace.unchecked.add(
                    new Step.Unchecked(scenario.endLine(), "remains cannot be counted in a real MME")));
        }
    }

    private void checkRemains(Map<String, Integer> declared) {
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

    /** Lets time pass until the condition holds, which is tested on the loop. Throws if the run has failed meanwhile. */
    void runFor(Duration duration, BooleanSupplier until) {
        pace.runUntil(loop.nanoTime() + duration.toNanos(), () -> trace.hasFailed() || until.getAsBoolean());
        run(trace::throwIfFailed);
    }

    <T> T call(Supplier<T> task) {
        return Pace.call(loop, task);
    }

    void run(Runnable task) {
        Pace.join(CompletableFuture.runAsync(task, loop));
    }

    private void stopNodes() {
        hosts.values().forEach(Host::close);
        hosts.clear();
        automatic.values().forEach(peer -> peer.close().run());
        automatic.clear();
    }

    @Override
    public void close() {
        outsideHosts.values().forEach(OutsideHost::close);
        stopNodes();
        network.close();
    }
}
