package org.mmeengine.app.lab.scenario.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.driver.EngineDriver;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.app.lab.scenario.run.network.LabSession;
import org.mmeengine.app.lab.scenario.run.network.NameServer;
import org.mmeengine.app.lab.scenario.run.network.RealClock;
import org.mmeengine.app.lab.scenario.run.network.RealNodes;
import org.mmeengine.app.lab.scenario.run.network.RunClock;
import org.mmeengine.app.lab.scenario.run.network.S103;
import org.mmeengine.app.lab.scenario.run.network.ScenarioNetwork;
import org.mmeengine.app.lab.scenario.run.network.VirtualClock;
import org.mmeengine.app.lab.scenario.run.scripted.MessageChecker;
import org.mmeengine.app.lab.scenario.run.scripted.ScriptedPeer;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.time.Loop;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.Transport;

/** The nodes of one run, started and joined by a {@link ScenarioNetwork}. */
public final class ScenarioRun implements AutoCloseable {
    private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");

    public final Loop loop;
    public final RunTrace trace;
    public final ScenarioNetwork network;
    public final RunClock clock;
    final S103 s103;
    final NameServer nameServer;
    public final Scenario scenario;

    /** The UEs that have got a command. */
    public final Set<UeId> commanded = new HashSet<>();

    /** Null if every node is ours. */
    final @Nullable LabPlan lab;

    /** Null if every node is ours. */
    final @Nullable LabSession session;

    final RealNodes realNodes;
    private final Map<String, Endpoint> sockets = new LinkedHashMap<>();
    private final Map<String, EngineDriver> engines = new LinkedHashMap<>();
    private final Map<String, MmeDriver.EventFeed> realMmes = new LinkedHashMap<>();
    private final Map<String, ScriptedPeer> scripted = new HashMap<>();
    private final Map<String, MessageChecker> checkers = new HashMap<>();
    private final Map<String, Automatic> automatic = new LinkedHashMap<>();

    /** What the two kinds of simulated peer have in common. */
    private record Automatic(Runnable restart, Supplier<List<String>> problems, Runnable close) {}

    /** It closes the carrier. Without a {@code session}, each scripted node numbers its requests by itself. */
    public ScenarioRun(Scenario scenario, Transport carrier, @Nullable LabPlan lab, @Nullable LabSession session) {
        this.session = session;
        this.scenario = scenario;
        this.lab = lab;
        loop = carrier.loop();
        trace = new RunTrace(loop, scenario.ignored(), this::wake);
        realNodes = new RealNodes(scenario, lab != null && lab.followsAnnounced(), trace, session);
        network = new ScenarioNetwork(carrier, scenario.nodes(), trace, realNodes, this::checker);
        clock = loop instanceof VirtualTime time ? new VirtualClock(time) : new RealClock(loop, network::traffic);
        s103 = new S103(trace);
        nameServer = new NameServer(loop, trace);
        scenario.nodes()
                .forEach(node -> checkers.put(node.name(), new MessageChecker(node, scenario.isCheck(), loop, trace)));
    }

    private void wake() {
        clock.wake();
    }

    /** A scripted node keeps its own history. */
    private void checker(Node from, Node to, byte[] payload) {
        if (!scripted.containsKey(from.name()) && !scripted.containsKey(to.name())) {
            checker(from.name()).sent(to, null, payload);
            if (Decoder.decode(payload) instanceof Decoded.Parsed parsed) {
                checker(to.name()).received(from, parsed, payload);
            }
            wake();
        }
    }

    /**
     * Starts the nodes and plays the steps. Among ours alone, the first node takes that port if it is free.
     *
     * @param cleanUp follows the steps, and is told whether they passed
     */
    public RunResult play(ChartRuntime runtime, int firstPort, Consumer<Boolean> cleanUp) {
        start(runtime, firstPort);
        StepRunner steps = new StepRunner(this);
        StepRunner.Ending ending = steps.play();
        cleanUp.accept(ending.failure() == null && ending.skip() == null);
        return call(() -> new RunResult(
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
                engines.put(mme.name(), new EngineDriver(mme, network, trace, runtime, nameServer, s103::follow));
            } else if (lab != null && node.part() instanceof Node.Engine) {
                MmeDriver driver = lab.driver();
                realMmes.put(
                        node.name(),
                        driver == null
                                ? new MmeDriver.EventFeed() {}
                                : new RealMmeEvents(node.name(), this).follow(driver));
            }
        }
        if (!realMmes.isEmpty()) {
            tellCounters();
        }
        clock.settle();
        if (lab == null
                && scenario.nodes().stream()
                        .noneMatch(node -> node instanceof Node.Scripted peer && !peer.answersEcho())) {
            onLoop(trace::beginLadder);
        }
    }

    private void startPeer(Node node) {
        if (node instanceof Node.Scripted peer) {
            onLoop(() -> script(peer));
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
        IntSupplier sequences = session != null ? session::nextSequence : new AtomicInteger(0x700000)::incrementAndGet;
        scripted.put(node.name(), new ScriptedPeer(node, network, checker(node.name()), trace, sequences));
    }

    /** Stops our engines and automatic peers, and puts a scripted node with the same history in the place of each. */
    public void scriptAll() {
        stopNodes();
        onLoop(() -> scenario.nodes().stream()
                .filter(node -> !(node instanceof Node.External) && !scripted.containsKey(node.name()))
                .forEach(node -> script(new Node.Scripted(node.name(), node.address(), node.isMme(), true, Set.of()))));
    }

    /** Something to ask of a driver. */
    interface DriverCall<T> {
        T apply(MmeDriver driver) throws IOException;
    }

    /** Null for a real MME that cannot be given commands. */
    public @Nullable MmeDriver driver(String mme) {
        return lab == null || engines.containsKey(mme) ? engine(mme) : lab.driver();
    }

    boolean isVisible(String mme) {
        MmeDriver driver = driver(mme);
        return driver != null && driver.isVisible();
    }

    <T> T ask(String mme, DriverCall<T> call) {
        try {
            return call.apply(requireNonNull(driver(mme)));
        } catch (IOException e) {
            throw hostFailed(mme, e);
        }
    }

    static Mismatch hostFailed(String mme, IOException e) {
        return new Mismatch("the host of " + mme + " failed", "an answer", String.valueOf(e.getMessage()));
    }

    EngineDriver engine(String mme) {
        return requireNonNull(engines.get(mme));
    }

    /** The events of each real MME, by its name. */
    public Map<String, MmeDriver.EventFeed> realMmes() {
        return realMmes;
    }

    /** Use it on the loop. */
    void send(ScenarioStep.Send step) {
        peer(step.from())
                .send(step)
                .ifPresent(announced -> scenario.nodes().stream()
                        .filter(node -> node.address().address().equals(announced))
                        .forEach(node -> checker(node.name()).history.announcedBy(checker(step.from()).history)));
    }

    public ScriptedPeer peer(String name) {
        return requireNonNull(scripted.get(name));
    }

    public MessageChecker checker(String name) {
        return requireNonNull(checkers.get(name));
    }

    public boolean isReal(String name) {
        return network.node(name) instanceof Node.External;
    }

    void restart(String name) {
        onLoop(() -> trace.note(name, "restarts"));
        if (engines.containsKey(name)) {
            engine(name).restart();
        } else if (scripted.containsKey(name)) {
            onLoop(() -> peer(name).restart(opposite(name)));
        } else {
            requireNonNull(automatic.get(name)).restart().run();
        }
    }

    private List<Endpoint> opposite(String name) {
        boolean isMme = network.node(name).isMme();
        return scenario.nodes().stream()
                .filter(node -> node.isMme() != isMme)
                .map(Node::address)
                .toList();
    }

    /** Our engine asks for its peers' counters as it starts. A real MME started long ago, and could not tell a restart. */
    private void tellCounters() {
        scenario.steps().stream()
                .flatMap(step ->
                        step instanceof ScenarioStep.Restart restart ? Stream.of(restart.node()) : Stream.empty())
                .distinct()
                .filter(scripted::containsKey)
                .forEach(name -> onLoop(() -> peer(name).tellCounter(opposite(name))));
    }

    /** Throws unless the peers are content, and our engines hold just what the scenario declares. */
    void checkEnd() {
        onLoop(network::checkFaultsApplied);
        // A scripted MME is faulty on purpose.
        boolean engines = scenario.nodes().stream().noneMatch(node -> node.isMme() && node instanceof Node.Scripted);
        automatic.forEach((name, peer) -> {
            List<String> problems = peer.problems().get();
            if (engines && !problems.isEmpty()) {
                throw new Mismatch(name + " found fault with the MME", "no complaint", String.join("; ", problems));
            }
        });
        Map<String, Integer> remains = scenario.remains();
        if (remains != null && realMmes.isEmpty()) {
            checkRemains(new TreeMap<>(remains));
        } else if (remains != null && !remains.isEmpty()) {
            onLoop(() -> trace.unchecked.add(
                    new ScenarioStep.Unchecked(scenario.endLine(), "remains cannot be counted in a real MME")));
        }
    }

    private void checkRemains(Map<String, Integer> declared) {
        Map<String, Integer> actual = new TreeMap<>();
        engines.values().forEach(host -> host.countLeftovers(actual));
        declared.values().removeIf(count -> count == 0);
        actual.values().removeIf(count -> count == 0);
        if (!declared.equals(actual)) {
            throw new Mismatch(
                    "what the engine holds at the end is not what remains declares",
                    InlineYaml.of(declared),
                    InlineYaml.of(actual));
        }
    }

    /** Lets time pass until the condition holds, which is tested on the loop. Throws if the run has failed meanwhile. */
    public void runFor(Duration duration, BooleanSupplier until) {
        clock.runUntil(loop.nanoTime() + duration.toNanos(), () -> trace.hasFailed() || until.getAsBoolean());
        onLoop(trace::throwIfFailed);
    }

    public <T> T call(Supplier<T> task) {
        return RunClock.call(loop, task);
    }

    public void onLoop(Runnable task) {
        RunClock.join(CompletableFuture.runAsync(task, loop));
    }

    private void stopNodes() {
        engines.values().forEach(EngineDriver::close);
        engines.clear();
        automatic.values().forEach(peer -> peer.close().run());
        automatic.clear();
    }

    @Override
    public void close() {
        realMmes.values().forEach(MmeDriver.EventFeed::close);
        stopNodes();
        network.close();
    }
}
