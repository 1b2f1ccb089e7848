package org.mmeengine.app.lab.peer;

import static org.mmeengine.app.lab.peer.MessageEdits.change;
import static org.mmeengine.app.lab.peer.MessageEdits.copy;
import static org.mmeengine.app.lab.peer.MessageEdits.reply;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;

/** Makes a node look unusual from outside, in ways that no check may fail. */
public final class OddTransport extends ForwardingTransport {
    private static final Duration SLOW = Duration.ofMillis(3500);
    private static final Duration SOON = Duration.ofMillis(700);
    private static final Cause INVALID_FORMAT = Cause.of(65);
    private static final Cause NOT_SUPPORTED = Cause.of(68);
    private static final int INVALID_LENGTH = 67;
    private static final int MANDATORY_IE_MISSING = 70;
    private static final byte[] SPARE_IE = {(byte) 230, 0, 1, 0, 1};

    /** Sets the sequence numbers of its further requests apart from the node's. */
    private static final int FAR_SEQUENCE = 0x400000;

    private static final int REMEMBERED = 1000;

    private final Set<Oddity> oddities;

    public OddTransport(Transport inner, Set<Oddity> oddities) {
        super(inner);
        this.oddities = oddities;
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        OddNode odd = new OddNode(receiver);
        Port first = super.bind(local, (from, payload) -> odd.receive(from, payload, false));
        Port second = oddities.contains(Oddity.SECOND_ADDRESS)
                ? super.bind(beside(first.local()), (from, payload) -> odd.receive(from, payload, true))
                : first;
        odd.sockets = List.of(first, second);
        return new ForwardingPort(first) {
            @Override
            public void send(Endpoint to, byte[] payload) {
                odd.send(to, payload);
            }

            @Override
            public void close() {
                odd.sockets.stream().distinct().forEach(Port::close);
            }
        };
    }

    /** The same port, at the address whose last octet differs by 128. */
    private static Endpoint beside(Endpoint first) {
        byte[] address = first.address().toInetAddress().getAddress();
        address[address.length - 1] ^= (byte) 0x80;
        return new Endpoint(IpAddress.of(address), first.port());
    }

    private final class OddNode {
        private final Receiver node;

        /** The latest requests that it got, oldest first. */
        private final Set<Bytes> seen = new LinkedHashSet<>();

        private final Set<Integer> sequencesAtSecond = new LinkedHashSet<>();
        private final Set<Long> calls = new LinkedHashSet<>();
        private final Set<Imsi> elsewhere = new LinkedHashSet<>();
        private boolean lostTransfer;
        private int callCount;

        /** The first and the second, which may be one. */
        volatile List<Port> sockets = List.of();

        OddNode(Receiver node) {
            this.node = node;
        }

        void receive(Endpoint from, byte[] payload, boolean atSecond) {
            if (!(Decoder.decode(payload) instanceof Decoded.Parsed parsed)
                    || parsed.message().type().reply() == null) {
                node.receive(from, payload);
                return;
            }
            Message request = parsed.message();
            if (oddities.contains(Oddity.LOSSY) && isLost(request, payload)) {
                return;
            }
            if (atSecond) {
                remember(sequencesAtSecond, request.sequence());
            }
            if (oddities.contains(Oddity.SECOND_ADDRESS) && !atSecond && isWithinCall(request)) {
                transmit(from, reply(request, Cause.CONTEXT_NOT_FOUND, 0), false);
            } else if (oddities.contains(Oddity.NO_CS_TO_PS) && request.type() == MessageType.CS_TO_PS_REQUEST) {
                transmit(from, reply(request, NOT_SUPPORTED, 0), false);
            } else {
                node.receive(from, payload);
            }
        }

        private boolean isLost(Message request, byte[] payload) {
            if (request.type() != MessageType.DIRECT_TRANSFER_REQUEST) {
                return remember(seen, Bytes.of(payload));
            }
            boolean first = !lostTransfer;
            lostTransfer = true;
            return first;
        }

        void send(Endpoint meant, byte[] payload) {
            if (!(Decoder.decode(payload) instanceof Decoded.Parsed parsed) || sockets.isEmpty()) {
                transmit(meant, payload, false);
                return;
            }
            Message message = reworded(parsed.message());
            MessageType type = message.type();
            boolean isRequest = type.reply() != null;
            if (oddities.contains(Oddity.OTHER_MSC) && goesElsewhere(message)) {
                return;
            }
            Endpoint to = isRequest && oddities.contains(Oddity.STANDARD_PORT)
                    ? new Endpoint(meant.address(), Endpoint.GTP_PORT)
                    : meant;
            if (oddities.contains(Oddity.OVERTAKES)
                    && type == MessageType.DIRECT_TRANSFER_RESPONSE
                    && message.has(Ies.SESSION_ID)
                    && !message.require(Ies.CAUSE).rejects()) {
                transmit(to, transferAfter(message), false);
            }
            boolean fromSecond = isRequest ? isWithinCall(message) : sequencesAtSecond.contains(message.sequence());
            byte[] octets = oddities.contains(Oddity.UNKNOWN_IES) ? withSpareIe(message.encode()) : message.encode();
            if (oddities.contains(Oddity.SLOW) && type != MessageType.ECHO_RESPONSE) {
                loop().schedule(SLOW, () -> transmit(to, octets, fromSecond));
            } else {
                transmit(to, octets, fromSecond);
            }
            if (oddities.contains(Oddity.NEW_REQUESTS) && type == MessageType.DIRECT_TRANSFER_REQUEST) {
                loop().schedule(SOON, () -> transmit(to, transferAfter(message), false));
            } else if (oddities.contains(Oddity.NEW_REQUESTS) && type == MessageType.PS_TO_CS_REQUEST) {
                Message anew = copy(message)
                        .with(Ies.TEID_C, message.require(Ies.TEID_C) ^ FAR_SEQUENCE)
                        .build(message.sequence() ^ FAR_SEQUENCE);
                loop().schedule(SOON, () -> transmit(to, anew.encode(), false));
            }
        }

        private boolean goesElsewhere(Message message) {
            Imsi imsi = message.type().isSv() ? message.get(Ies.IMSI) : null;
            if (imsi != null
                    && message.type() == MessageType.PS_TO_CS_REQUEST
                    && remember(calls, message.require(Ies.TEID_C))) {
                elsewhere.remove(imsi);
                if (++callCount % 3 == 0) {
                    remember(elsewhere, imsi);
                }
            }
            return imsi != null && elsewhere.contains(imsi);
        }

        private Message reworded(Message original) {
            Message message = change(
                    original,
                    Ies.CAUSE,
                    cause -> otherCause(cause, original.type().isS101()));
            Message.Builder changed = copy(message);
            if (oddities.contains(Oddity.SECOND_ADDRESS) && message.has(Ies.TEID_C)) {
                changed.with(Ies.ADDRESS, sockets.get(1).local().address());
            }
            if (oddities.contains(Oddity.REJECTS_ON_TEID_0)
                    && message.has(Ies.CAUSE)
                    && FaultyTransport.PROTOCOL_ERRORS.contains(
                            message.require(Ies.CAUSE).value())) {
                changed.teid(0);
            }
            return changed.build(message.sequence());
        }

        private void transmit(Endpoint to, byte[] octets, boolean fromSecond) {
            if (!sockets.isEmpty()) {
                sockets.get(fromSecond ? 1 : 0).send(to, octets);
            }
        }
    }

    private Cause otherCause(Cause cause, boolean s101) {
        int mandatoryOnce = (s101 ? Ies.SESSION_ID : Ies.STN_SR).type();
        if (oddities.contains(Oddity.RELEASE_8)
                && cause.equals(Cause.CONDITIONAL_IE_MISSING.blaming(mandatoryOnce, 0))) {
            return Cause.of(MANDATORY_IE_MISSING).blaming(mandatoryOnce, 0);
        }
        if (!oddities.contains(Oddity.OTHER_CAUSES) || !s101) {
            return cause;
        }
        return cause.value() == INVALID_LENGTH
                ? INVALID_FORMAT
                : cause.value() == MANDATORY_IE_MISSING ? Cause.CONTEXT_NOT_FOUND : cause;
    }

    private static boolean isWithinCall(Message request) {
        return request.type().isSv() && request.type().label().endsWith("notification");
    }

    /** A new Direct Transfer for the UE of that message. */
    private static byte[] transferAfter(Message message) {
        return MessageType.DIRECT_TRANSFER_REQUEST
                .builder()
                .with(Ies.SESSION_ID, message.get(Ies.SESSION_ID))
                .with(Ies.SESSION_ID2, message.get(Ies.SESSION_ID2))
                .with(Ies.S101_CONTAINER, Bytes.parse("c3"))
                .build(message.sequence() ^ FAR_SEQUENCE)
                .encode();
    }

    private static byte[] withSpareIe(byte[] message) {
        return ByteBuffer.allocate(message.length + SPARE_IE.length)
                .put(message)
                .put(SPARE_IE)
                .putShort(2, (short) (message.length + SPARE_IE.length - 4))
                .array();
    }

    /** Returns whether it is new. The oldest makes room. */
    private static <T> boolean remember(Set<T> latest, T item) {
        if (latest.size() == REMEMBERED) {
            latest.remove(latest.iterator().next());
        }
        return latest.add(item);
    }
}
