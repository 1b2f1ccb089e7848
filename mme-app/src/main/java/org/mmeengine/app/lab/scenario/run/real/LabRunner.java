package org.mmeengine.app.lab.scenario.run.real;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.read.NodeAssignment;
import org.mmeengine.app.lab.scenario.run.LabPlan;
import org.mmeengine.app.lab.scenario.run.ScenarioRun;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.app.lab.scenario.run.network.LabSession;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;

/** Runs scenarios against real nodes. Our own nodes keep their sockets from one scenario to the next. */
public final class LabRunner implements AutoCloseable {

    private static final String DEFAULT_IMSI_IN_HEX = "00010121436587f9";

    private final Transport carrier;
    private final LabPlan plan;
    private final RandomGenerator random;
    private final Map<String, SharedSocket> sockets = new HashMap<>();
    private final LabSession session;
    private volatile @Nullable ScenarioRun playing;
    private volatile boolean stopped;

    /** A socket, and the run that listens on it. */
    private final class SharedSocket {
        final Transport.Port socket;
        volatile Transport.@Nullable Receiver receiver;

        SharedSocket(Endpoint bind) {
            socket = carrier.bind(bind, (from, payload) -> {
                Transport.Receiver listening = receiver;
                if (listening != null) {
                    listening.receive(from, payload);
                }
            });
        }
    }

    /** What one run sees of the carrier. Closing it, or one of its ports, leaves the sockets open. */
    private final class RunTransport extends ForwardingTransport {
        RunTransport() {
            super(carrier);
        }

        @Override
        public Port bind(Endpoint local, Receiver receiver) {
            SharedSocket shared = sockets.values().stream()
                    .filter(each -> each.socket.local().equals(local))
                    .findFirst()
                    .orElseThrow();
            shared.receiver = receiver;
            return new ForwardingPort(shared.socket) {
                @Override
                public void close() {
                    shared.receiver = null;
                }
            };
        }

        @Override
        public void close() {
            sockets.values().forEach(shared -> shared.receiver = null);
        }
    }

    /** The caller closes the carrier after it. */
    public LabRunner(Transport carrier, LabPlan plan) {
        this.carrier = carrier;
        this.plan = plan;
        random = carrier.random();
        session = new LabSession(random, plan.profile().t3());
    }

    /** As {@link #assignment(int)}, but with a UE that the file does not name for another part, or the first if its hex has that. */
    public NodeAssignment assignment(int ue, byte[] file) {
        String text = new String(file, UTF_8).replaceAll("[\\s\\x00]", "");
        if (text.contains(DEFAULT_IMSI_IN_HEX)) {
            return assignment(0);
        }
        int free = ue;
        while (free % plan.profile().imsis().size() != 0
                && text.contains(
                        requireNonNull(plan.profile().imsis().get(free).imsi()).digits())) {
            free++;
        }
        return assignment(free);
    }

    /** What to read a file with, to play it here with the profile's UE of that number. */
    public NodeAssignment assignment(int ue) {
        return new NodeAssignment(
                plan.profile(),
                plan.profile().imsis().get(ue),
                plan.profile().imsis().get(ue + 1L),
                plan.external().keySet(),
                this::address,
                random.nextLong(0x1000_0000L, 0x7000_0000L));
    }

    private Endpoint address(String node) {
        Endpoint real = plan.external().get(node);
        return real != null
                ? real
                : sockets.computeIfAbsent(
                                plan.oneSocket() ? "" : node,
                                any -> new SharedSocket(plan.binds().apply(node)))
                        .socket
                        .local();
    }

    /** Plays a scenario that was read with a {@link #assignment}, and then ends the calls that it has left. */
    public RunResult run(Scenario scenario, ChartRuntime runtime) {
        if (scenario.nodes().stream().noneMatch(Node.External.class::isInstance)) {
            return RunResult.skipped(
                    scenario,
                    1,
                    "it has no node named "
                            + String.join(" or ", plan.external().keySet()));
        }
        return new UnsupportedSteps(scenario, plan.driver() != null)
                .first()
                .or(() -> unknownPeer(scenario))
                .orElseGet(() -> play(scenario, runtime));
    }

    /** A real MME that lacks the file's peer would send its call to another, where nobody answers. */
    private Optional<RunResult> unknownPeer(Scenario scenario) {
        MmeDriver driver = plan.driver();
        if (driver == null
                || !driver.isVisible()
                || scenario.isCheck()
                || scenario.steps().stream().noneMatch(ScenarioStep.Premise.class::isInstance)) {
            return Optional.empty();
        }
        Set<String> known;
        try {
            known = driver.peers().map(view -> view.path("peer").asText()).collect(Collectors.toSet());
        } catch (IOException e) {
            // The run meets this too, and reports it.
            return Optional.empty();
        }
        List<Node> peers =
                scenario.nodes().stream().filter(node -> !node.isMme()).toList();
        return peers.isEmpty()
                        || peers.stream()
                                .anyMatch(peer -> known.contains(peer.address().toString()))
                ? Optional.empty()
                : Optional.of(RunResult.skipped(
                        scenario,
                        1,
                        "it needs the real MME to know "
                                + peers.stream().map(Node::name).collect(Collectors.joining(" and "))
                                + "; give --bind with the addresses in its settings"));
    }

    private RunResult play(Scenario scenario, ChartRuntime runtime) {
        try (ScenarioRun run = new ScenarioRun(scenario, new RunTransport(), plan, session)) {
            playing = run;
            return stopped
                    ? RunResult.skipped(scenario, 1, "the run was interrupted")
                    : run.play(runtime, 0, new CleanUp(run, plan.profile().patience())::run);
        } finally {
            playing = null;
        }
    }

    /** From any thread: the scenario under way goes straight to its clean-up, and later ones are skipped. */
    public void stop() {
        stopped = true;
        ScenarioRun run = playing;
        if (run != null) {
            run.loop.execute(() -> run.trace.fail(new Mismatch("the run was interrupted", "", "").skipping(true)));
        }
    }

    @Override
    public void close() {
        sockets.values().forEach(shared -> shared.socket.close());
    }
}
