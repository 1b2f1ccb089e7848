package org.mmeengine.app.lab.scenario.run.network;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Transport;

/**
 * The real nodes of a run. Our nodes know each by the one endpoint that the user named; this class deals with the ports and
 * addresses that it really uses, and keeps other people's traffic out. Use it on the loop.
 */
public final class RealNodes {
    private static final int MAX_UNRELATED_ROWS = 50;
    private static final int MAX_MESSAGES = 5_000;

    private final List<Node> nodes;
    private final Set<UeId> ues;
    private final boolean followsAnnounced;
    private final boolean isCheck;
    private final RunTrace trace;
    private final @Nullable LabSession session;
    private final @Nullable RestartCounters counters;

    private final Map<IpAddress, Node> announcers = new HashMap<>();
    private final Map<Numbered, IpAddress> announcedByTeid = new HashMap<>();
    private final Map<Numbered, Asked> ourRequests = new HashMap<>();
    private final Map<Numbered, Endpoint> sourcesOfRequests = new HashMap<>();
    private final Set<Integer> ourTeids = new HashSet<>();

    /** The source of an Echo Request that is answered off the record, as there have been too many. */
    private @Nullable Endpoint unrecordedEcho;

    /** When each request of a real node came last. */
    private final Map<Bytes, Duration> requestTimes = new HashMap<>();

    private boolean sentUnknownType;
    private boolean sentNewerVersion;

    /** The latest address that a node announced in place of its named one. */
    private @Nullable IpAddress secondAddress;

    private boolean secondAddressMissed;
    private int unrelated;
    private int messages;

    /** A sequence number or TEID of one real node. */
    private record Numbered(String node, int number) {}

    /** Where our node meant a request to go, and where it went. */
    private record Asked(MessageType type, Endpoint meant, Endpoint sentTo) {}

    /** A datagram for our node, which is to take it as coming from {@code knownAs}. */
    record Admitted(Node from, Endpoint knownAs, boolean recorded) {}

    public RealNodes(Scenario scenario, boolean followsAnnounced, RunTrace trace, @Nullable LabSession session) {
        this.session = session;
        counters = session == null ? null : new RestartCounters(session);
        isCheck = scenario.isCheck();
        nodes = scenario.nodes().stream()
                .filter(Node.External.class::isInstance)
                .toList();
        ues = scenario.ues();
        this.followsAnnounced = followsAnnounced;
        this.trace = trace;
    }

    /** The node that the user named so, or that has announced this address. */
    @Nullable
    Node nodeAt(Endpoint address) {
        return first(node -> node.address().equals(address)).orElse(announcers.get(address.address()));
    }

    private Optional<Node> first(Predicate<Node> wanted) {
        return nodes.stream().filter(wanted).findFirst();
    }

    /** A request may come from any port (TS 29.274 4.2.1.1). */
    private @Nullable Node senderAt(Endpoint source) {
        return first(node -> node.address().equals(source))
                .or(() -> first(node -> node.address().address().equals(source.address())))
                .orElse(followsAnnounced ? announcers.get(source.address()) : null);
    }

    /** An announced address whose traffic we have sent elsewhere or passed over, as we may not follow it. */
    public Optional<IpAddress> missedAddress() {
        return Optional.ofNullable(secondAddress).filter(any -> secondAddressMissed);
    }

    /** What a real MME reports where the file has this value of a field. */
    public String reported(String field, String value) {
        return counters != null && field.equals("restartCounter") && value.matches("[0-9]{1,3}")
                ? Integer.toString(counters.reported(Integer.parseInt(value)))
                : value;
    }

    /** Returns whether it went on record. */
    boolean send(Node from, Transport.Port socket, Endpoint meant, byte[] payload, String remark) {
        Node to = requireNonNull(nodeAt(meant));
        Endpoint real = to.address();
        Decoded decoded = Decoder.decode(payload);
        sentUnknownType |= hasUnknownType(decoded);
        if (session != null
                && decoded instanceof Decoded.Unreadable unreadable
                && unreadable.flaw() == Decoded.Flaw.NEWER_VERSION) {
            sentNewerVersion = true;
            session.versionRepliesOwed++;
        }
        if (decoded instanceof Decoded.Parsed parsed) {
            Message message = parsed.message();
            payload = counters == null ? payload : counters.onTheWire(from, message, payload);
            Numbered sequence = new Numbered(to.name(), message.sequence());
            if (message.type() == MessageType.ECHO_RESPONSE && unrecordedEcho != null) {
                socket.send(unrecordedEcho, payload);
                return false;
            }
            if (message.type().reply() == null) {
                real = sourcesOfRequests.getOrDefault(sequence, real);
            } else {
                // A check has one call at a time, so a Cancel with TEID 0 is for the latest.
                boolean withinCall =
                        message.type().isSv() && message.type().label().endsWith("notification");
                IpAddress announced = isCheck && withinCall && message.teid() == 0
                        ? secondAddress
                        : announcedByTeid.get(new Numbered(to.name(), message.teid()));
                secondAddressMissed |= !followsAnnounced && withinCall && secondAddress != null;
                real = followsAnnounced && announced != null ? new Endpoint(announced, real.port()) : real;
                ourRequests.put(sequence, new Asked(message.type(), meant, real));
            }
            Optional.ofNullable(message.get(Ies.TEID_C)).ifPresent(teid -> ourTeids.add(teid.intValue()));
        }
        record(from, from.address(), to, real, payload, remark);
        socket.send(real, payload);
        return true;
    }

    Optional<Admitted> admit(Endpoint source, Node to, byte[] payload) {
        unrecordedEcho = null;
        Node from = senderAt(source);
        if (from == null) {
            secondAddressMissed |= source.address().equals(secondAddress);
            if (!nodes.isEmpty() && ++unrelated <= MAX_UNRELATED_ROWS) {
                String what = "a datagram from " + source + ", which is not a named node";
                trace.passOver(what);
                trace.note(to.name(), "passes over " + what);
            }
            return Optional.empty();
        }
        Decoded decoded = Decoder.decode(payload);
        if (hasUnknownType(decoded) && isCheck && sentUnknownType) {
            record(from, source, to, to.address(), payload, "");
            trace.fail(new Mismatch(
                    from.name() + " answered a message of an unknown type",
                    "nothing",
                    "a message of type " + (payload[1] & 0xff)));
            return Optional.empty();
        }
        if (!(decoded instanceof Decoded.Parsed parsed)) {
            return passOver(
                    from, source, to, payload, "an unreadable datagram: " + ((Decoded.Unreadable) decoded).reason());
        }
        Message message = parsed.message();
        if (message.type() == MessageType.VERSION_NOT_SUPPORTED && session != null && session.versionRepliesOwed > 0) {
            session.versionRepliesOwed--;
            if (!sentNewerVersion) {
                return passOver(from, source, to, payload, "a late version-not-supported");
            }
        }
        UeId ue = TracedMessage.ueNamedIn(message);
        boolean isRequest = message.type().reply() != null;
        if (isRequest && ue != null && !ues.contains(ue) && !ourTeids.contains(message.teid())) {
            return passOver(from, source, to, payload, "a " + message.type().label() + " for " + ue);
        }
        if (message.type() == MessageType.ECHO_REQUEST && ++unrelated > MAX_UNRELATED_ROWS) {
            unrecordedEcho = source;
            return Optional.of(new Admitted(from, from.address(), false));
        }
        boolean isAskedFor = message.type() == MessageType.VERSION_NOT_SUPPORTED
                || ourRequests.containsKey(new Numbered(from.name(), message.sequence()));
        if (!isRequest && !isAskedFor && ++unrelated > MAX_UNRELATED_ROWS) {
            return Optional.empty();
        }
        if (++messages > MAX_MESSAGES) {
            trace.fail(new Mismatch(
                    from.name() + " sends too much", "at most " + MAX_MESSAGES + " messages in a run", "more"));
            return Optional.empty();
        }
        record(from, source, to, to.address(), payload, "");
        if (session != null) {
            time(session, message.type(), payload);
        }
        return Optional.of(new Admitted(from, learn(from, source, message), true));
    }

    private static boolean hasUnknownType(Decoded decoded) {
        return decoded instanceof Decoded.Unreadable unreadable && unreadable.flaw() == Decoded.Flaw.UNKNOWN_TYPE;
    }

    private void time(LabSession habits, MessageType type, byte[] payload) {
        if (type.reply() == null) {
            habits.sawReply();
        } else if (type != MessageType.ECHO_REQUEST) {
            Duration before = requestTimes.put(Bytes.of(payload), trace.time());
            if (before != null) {
                habits.sawRepeat(type, trace.time().minus(before));
            }
        }
    }

    /** Returns the endpoint from which our node awaits this message. */
    private Endpoint learn(Node from, Endpoint source, Message message) {
        IpAddress announced = message.get(Ies.ADDRESS);
        if (announced != null) {
            announcers.put(announced, from);
            secondAddress = announced.equals(from.address().address()) ? null : announced;
            announcedByTeid.put(
                    new Numbered(
                            from.name(),
                            requireNonNullElse(message.get(Ies.TEID_C), -1L).intValue()),
                    announced);
        }
        Numbered sequence = new Numbered(from.name(), message.sequence());
        if (message.type().reply() != null) {
            sourcesOfRequests.put(sequence, source);
        }
        Asked asked = ourRequests.get(sequence);
        if (asked == null || asked.type().reply() != message.type()) {
            return from.address();
        }
        if (!asked.sentTo().equals(source)) {
            trace.fail(new Mismatch(
                    message.type().label() + " did not come from where its request went (TS 29.274 4.2.1.2, 4.2.2.2)",
                    "from " + asked.sentTo(),
                    "from " + source));
        }
        return asked.meant();
    }

    private Optional<Admitted> passOver(Node from, Endpoint source, Node to, byte[] payload, String what) {
        trace.passOver(what);
        if (++unrelated <= MAX_UNRELATED_ROWS) {
            record(
                    from,
                    source,
                    to,
                    to.address(),
                    payload,
                    unrelated < MAX_UNRELATED_ROWS ? "passed over" : "passed over, and more of the kind is not shown");
        }
        return Optional.empty();
    }

    private void record(Node from, Endpoint source, Node to, Endpoint destination, byte[] payload, String remark) {
        trace.capture(source, destination, payload, false);
        trace.show(from, to, payload, LadderRow.Kind.MESSAGE, ", from " + source + " to " + destination, remark);
    }
}
