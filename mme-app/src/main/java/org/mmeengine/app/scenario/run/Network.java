package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.app.scenario.Node;
import org.mmeengine.app.scenario.Step;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/**
 * The transport that engines and peers get. They know each other by the scenario's addresses, and each has a socket on
 * 127.0.0.1 behind its address. So a datagram can reach only a socket of this run, whatever address a file or message
 * names, and a run needs no particular address or port to be free. Steps can drop, delay and double what it carries.
 */
final class Network implements Transport {
    private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");

    private final Transport carrier;
    private final Trace trace;
    private final Map<Endpoint, Link> byAddress = new ConcurrentHashMap<>();
    private final Map<Endpoint, Link> bySocket = new ConcurrentHashMap<>();

    private final List<Armed> faults = new ArrayList<>();
    private int held;

    private long sent;
    private long received;

    /** Datagrams so far. */
    record Traffic(long sent, long received) {
        boolean isIdle() {
            return sent == received;
        }
    }

    /** A fault, and the number of messages that it has yet to meet. */
    private static final class Armed {
        final Step.Fault fault;
        int left;

        Armed(Step.Fault fault) {
            this.fault = fault;
            left = fault.times();
        }
    }

    /** A node's socket, which outlives the node's restarts. */
    private final class Link implements Port {
        final Node node;
        final Port socket;
        volatile @Nullable Receiver receiver;

        Link(Node node, int port) {
            this.node = node;
            socket = carrier.bind(new Endpoint(LOOPBACK, port), this::receive);
        }

        /** Another program may send to the port, and is no part of the scenario. */
        private void receive(Endpoint source, byte[] payload) {
            Link from = bySocket.get(source);
            Receiver listening = receiver;
            if (from != null) {
                received++;
                if (listening != null) {
                    listening.receive(from.local(), payload);
                }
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

    Network(Transport carrier, Trace trace) {
        this.carrier = carrier;
        this.trace = trace;
    }

    /** Opens a node's socket, on that port if it is free and else on any, and returns where it is. */
    Endpoint open(Node node, int port) {
        Link link;
        try {
            link = new Link(node, port);
        } catch (UncheckedIOException taken) {
            link = new Link(node, 0);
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

    String nameOf(Endpoint address) {
        return requireNonNull(byAddress.get(address)).node.name();
    }

    Traffic traffic() {
        return new Traffic(sent, received);
    }

    void arm(Step.Fault fault) {
        faults.add(new Armed(fault));
    }

    private void route(Link from, Endpoint address, byte[] payload) {
        Link to = byAddress.get(address);
        Decoded decoded = Decoder.decode(payload);
        if (to == null) {
            trace.fail(new Mismatch(
                    "a datagram was held back, as its address is not in the scenario",
                    "an address under mmes, mscs or accessNodes",
                    Flow.arrow(from.node.name(), address.toString(), name(decoded))));
            return;
        }
        if (trace.hasFailed()) {
            return;
        }
        Step.Fault fault = meet(decoded, from.node.name(), to.node.name());
        if (fault == null) {
            carry(from, to, payload, "");
        } else if (fault.fate() == Step.Fate.DROP) {
            show(from, to, payload, Happening.Kind.LOST, "dropped");
        } else if (fault.fate() == Step.Fate.DOUBLE) {
            carry(from, to, payload, "");
            carry(from, to, payload, "doubled");
        } else {
            trace.note(from.node.name(), "sends " + name(decoded) + ", which is held up");
            held++;
            loop().schedule(fault.delay(), () -> {
                held--;
                carry(from, to, payload, "delayed " + Durations.format(fault.delay()));
            });
        }
    }

    private Step.@Nullable Fault meet(Decoded decoded, String from, String to) {
        Armed armed = faults.stream()
                .filter(each -> each.fault.meets(name(decoded), from, to))
                .findFirst()
                .orElse(null);
        if (armed != null && --armed.left == 0) {
            faults.remove(armed);
        }
        return armed == null ? null : armed.fault;
    }

    /** Throws if a fault never met its message, or a delayed one never arrived: the scenario did not test what it says. */
    void checkSpent() {
        if (!faults.isEmpty()) {
            Step.Fault fault = faults.get(0).fault;
            throw new Mismatch(
                    "the " + Names.of(fault.fate()) + " of line " + fault.line() + " is not used up",
                    faults.get(0).left + " more " + fault.type().label(),
                    "none");
        }
        if (held > 0) {
            throw new Mismatch("a delayed message is still under way", "a wait for it", "the end of the steps");
        }
    }

    private void carry(Link from, Link to, byte[] payload, String remark) {
        show(from, to, payload, Happening.Kind.MESSAGE, remark);
        sent++;
        from.socket.send(to.socket.local(), payload);
    }

    private static String name(Decoded decoded) {
        return decoded instanceof Decoded.Parsed parsed
                ? parsed.message().type().label()
                : "unreadable datagram";
    }

    /** The octets themselves stay out of the ladder, as they may hold keys. */
    private void show(Link from, Link to, byte[] payload, Happening.Kind kind, String remark) {
        trace.capture(from.local(), to.local(), payload, false);
        Decoded decoded = Decoder.decode(payload);
        JsonNode fields = JsonNodeFactory.instance.objectNode();
        String header = payload.length + " octets";
        String flaw = decoded instanceof Decoded.Unreadable unreadable ? unreadable.reason() : "";
        UeId ue = null;
        if (decoded instanceof Decoded.Parsed parsed) {
            Message message = parsed.message();
            fields = MessageJson.write(message, JsonWriter.KEYS_HIDDEN);
            header = (message.type().isSv() ? "TEID 0x%08x, ".formatted(message.teid()) : "")
                    + "sequence 0x%06x, %s".formatted(message.sequence(), header);
            flaw = parsed.fault() == null ? "" : parsed.fault().reason();
            ue = Exchange.ueNamedIn(message);
        }
        String remarks = remark + (remark.isEmpty() || flaw.isEmpty() ? "" : "; ") + flaw;
        trace.add(new Happening.Arrow(
                trace.time(), from.node.name(), to.node.name(), kind, name(decoded), ue, header, fields, remarks));
    }

    @Override
    public Loop loop() {
        return carrier.loop();
    }

    @Override
    public RandomGenerator random() {
        return carrier.random();
    }

    @Override
    public void close() {
        carrier.close();
    }
}
