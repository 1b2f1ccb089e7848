package org.mmeengine.app.lab.scenario.run.network;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;

/**
 * The transport that engines and peers get. They know each other by the scenario's addresses, and each has a socket behind
 * its address. A datagram can reach only such a socket or a node of the {@link RealNodes}, whatever address a file or message
 * names. Steps can drop, delay and double what it carries.
 */
public final class ScenarioNetwork extends ForwardingTransport {
    private final RunTrace trace;
    private final RealNodes realNodes;
    private final Tap tap;
    private final Map<String, Node> nodes = new HashMap<>();
    private final Map<Endpoint, Link> byAddress = new ConcurrentHashMap<>();
    private final Map<Endpoint, Link> bySocket = new ConcurrentHashMap<>();

    private final List<Armed> faults = new ArrayList<>();
    private int held;

    /** The carrier may outlive the run, and its timers with it. */
    private volatile boolean closed;

    private long sent;
    private long received;

    /** Sees what passes between a real node and one of ours. */
    public interface Tap {
        void passed(Node from, Node to, byte[] payload);
    }

    /** Datagrams so far, among our own nodes. */
    public record Traffic(long sent, long received) {
        boolean isIdle() {
            return sent == received;
        }
    }

    /** A fault, and the number of messages that it has yet to meet. */
    private static final class Armed {
        final ScenarioStep.Fault fault;
        int left;

        Armed(ScenarioStep.Fault fault) {
            this.fault = fault;
            left = fault.times();
        }
    }

    /** A node's socket, which outlives the node's restarts. */
    private final class Link implements Port {
        final Node node;
        final Port socket;
        volatile @Nullable Receiver receiver;

        Link(Node node, Endpoint at) {
            this.node = node;
            socket = ScenarioNetwork.super.bind(at, this::receive);
        }

        private void receive(Endpoint source, byte[] payload) {
            Link from = bySocket.get(source);
            if (from != null) {
                received++;
                deliver(from.local(), payload);
                return;
            }
            realNodes.admit(source, node, payload).ifPresent(admitted -> {
                if (admitted.recorded()) {
                    tap.passed(admitted.from(), node, payload);
                }
                deliver(admitted.knownAs(), payload);
            });
        }

        private void deliver(Endpoint source, byte[] payload) {
            Receiver listening = receiver;
            if (listening != null) {
                listening.receive(source, payload);
            }
        }

        @Override
        public Endpoint local() {
            return node.address();
        }

        @Override
        public void send(Endpoint to, byte[] payload) {
            route(this, to, payload);
        }

        @Override
        public void close() {
            receiver = null;
        }
    }

    public ScenarioNetwork(Transport carrier, List<Node> all, RunTrace trace, RealNodes realNodes, Tap tap) {
        super(carrier);
        this.trace = trace;
        this.realNodes = realNodes;
        this.tap = tap;
        all.forEach(node -> nodes.put(node.name(), node));
    }

    /** Opens a node's socket, on that port if it is free and else on any, and returns where it is. */
    public Endpoint open(Node node, Endpoint at) {
        Link link;
        try {
            link = new Link(node, at);
        } catch (UncheckedIOException taken) {
            link = new Link(node, new Endpoint(at.address(), 0));
        }
        byAddress.put(node.address(), link);
        bySocket.put(link.socket.local(), link);
        return link.socket.local();
    }

    @Override
    public Port bind(Endpoint address, Receiver receiver) {
        Link link = requireNonNull(byAddress.get(address));
        link.receiver = receiver;
        return link;
    }

    public Node node(String name) {
        return requireNonNull(nodes.get(name));
    }

    public Node nodeAt(Endpoint address) {
        return requireNonNull(find(address));
    }

    private @Nullable Node find(Endpoint address) {
        Link link = byAddress.get(address);
        return link != null ? link.node : realNodes.nodeAt(address);
    }

    public Traffic traffic() {
        return new Traffic(sent, received);
    }

    public void arm(ScenarioStep.Fault fault) {
        faults.add(new Armed(fault));
    }

    private void route(Link from, Endpoint address, byte[] payload) {
        Node to = find(address);
        String name = RunTrace.name(Decoder.decode(payload));
        if (to == null) {
            trace.fail(new Mismatch(
                    "a datagram was held back, as its address is not in the scenario",
                    "an address under mmes, mscs or accessNodes",
                    InlineYaml.arrow(from.node.name(), address.toString(), name)));
            return;
        }
        if (trace.hasFailed()) {
            return;
        }
        ScenarioStep.Fault fault = meet(name, from.node.name(), to.name());
        if (fault == null) {
            carry(from, address, payload, "");
        } else if (fault.kind() == ScenarioStep.FaultKind.DROP) {
            if (!(to instanceof Node.External)) {
                trace.capture(from.local(), address, payload, false);
            }
            trace.show(from.node, to, payload, LadderRow.Kind.LOST, "", "dropped");
        } else if (fault.kind() == ScenarioStep.FaultKind.DOUBLE) {
            carry(from, address, payload, "");
            carry(from, address, payload, "doubled");
        } else {
            trace.note(from.node.name(), "sends " + name + ", which is held up");
            held++;
            loop().schedule(fault.delay(), () -> {
                held--;
                carry(from, address, payload, "delayed " + Durations.format(fault.delay()));
            });
        }
    }

    /** Forgets the faults that have not met their message. */
    public void disarm() {
        faults.clear();
    }

    private ScenarioStep.@Nullable Fault meet(String name, String from, String to) {
        Armed armed = faults.stream()
                .filter(each -> each.fault.meets(name, from, to))
                .findFirst()
                .orElse(null);
        if (armed != null && --armed.left == 0) {
            faults.remove(armed);
        }
        return armed == null ? null : armed.fault;
    }

    /** Throws if a fault never met its message, or a delayed one never arrived: the scenario did not test what it says. */
    public void checkFaultsApplied() {
        if (!faults.isEmpty()) {
            ScenarioStep.Fault fault = faults.get(0).fault;
            throw new Mismatch(
                    "the " + Names.of(fault.kind()) + " of line " + fault.line() + " is not used up",
                    faults.get(0).left + " more " + fault.type().label(),
                    "none");
        }
        if (held > 0) {
            throw new Mismatch("a delayed message is still under way", "a wait for it", "the end of the steps");
        }
    }

    private void carry(Link from, Endpoint address, byte[] payload, String remark) {
        Node to = nodeAt(address);
        if (closed) {
            return;
        }
        if (to instanceof Node.External) {
            if (realNodes.send(from.node, from.socket, address, payload, remark)) {
                tap.passed(from.node, to, payload);
            }
            return;
        }
        trace.capture(from.local(), address, payload, false);
        trace.show(from.node, to, payload, LadderRow.Kind.MESSAGE, "", remark);
        sent++;
        from.socket.send(requireNonNull(byAddress.get(address)).socket.local(), payload);
    }

    @Override
    public void close() {
        closed = true;
        super.close();
    }
}
