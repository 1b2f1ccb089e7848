package org.mmeengine.app.lab.peer;

import static org.mmeengine.app.lab.peer.MessageEdits.change;
import static org.mmeengine.app.lab.peer.MessageEdits.copy;
import static org.mmeengine.app.lab.peer.MessageEdits.reply;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;

/** Makes a sound node look faulty from outside, by tampering with what it hears and says. */
public final class FaultyTransport extends ForwardingTransport {
    static final Set<Integer> PROTOCOL_ERRORS = Set.of(67, 69, 70, 103);
    private static final Imsi WRONG_IMSI = new Imsi("001019999999999");
    private static final Cause INVALID_FORMAT = Cause.of(65);

    private static final int THE_TEID = 0x1111;
    private static final Duration SLOW_T3 = Duration.ofSeconds(4);

    private final Set<Fault> faults;

    public FaultyTransport(Transport inner, Set<Fault> faults) {
        super(inner);
        this.faults = faults;
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        FaultyNode faulty = new FaultyNode(receiver);
        Port socket = super.bind(local, faulty);
        faulty.socket = socket;
        return new ForwardingPort(socket) {
            @Override
            public void send(Endpoint to, byte[] payload) {
                faulty.send(to, payload);
            }
        };
    }

    private final class FaultyNode implements Receiver {
        private final Receiver node;
        private final Map<MessageType, Message> lastSent = new EnumMap<>(MessageType.class);
        volatile @Nullable Port socket;

        /** The TEIDs of the latest call, as the node and as its peer chose them. */
        private int ownTeid;

        private int peerTeid;

        FaultyNode(Receiver node) {
            this.node = node;
        }

        @Override
        public void receive(Endpoint from, byte[] payload) {
            Decoded decoded = Decoder.decode(payload);
            Message message = decoded instanceof Decoded.Parsed parsed ? parsed.message() : null;
            if (faults.contains(Fault.ANSWERS_DISCARDS) && (message == null || isUncalledFor(message))) {
                transmit(
                        from,
                        MessageType.VERSION_NOT_SUPPORTED.builder().build(0).encode());
            }
            if (faults.contains(Fault.ANSWERS_UNKNOWN_TYPE)
                    && decoded instanceof Decoded.Unreadable unreadable
                    && unreadable.flaw() == Decoded.Flaw.UNKNOWN_TYPE) {
                byte[] answer = payload.clone();
                answer[1]++;
                transmit(from, answer);
            }
            if (message != null && message.has(Ies.TEID_C)) {
                peerTeid = message.require(Ies.TEID_C).intValue();
            }
            Cause refusal = decoded instanceof Decoded.Parsed parsed && parsed.fault() == null
                    ? refusal(parsed.message(), payload)
                    : null;
            if (message == null || refusal == null) {
                boolean renamed = faults.contains(Fault.ONE_TEID) && message != null && message.teid() == THE_TEID;
                node.receive(
                        from,
                        renamed
                                ? ByteBuffer.wrap(payload.clone())
                                        .putInt(4, ownTeid)
                                        .array()
                                : payload);
            } else if (message.type() != MessageType.ECHO_REQUEST) {
                transmit(from, reply(message, refusal, refusal.rejects() ? 0 : peerTeid));
            }
        }

        /** A reply to nothing that the node has asked. */
        private boolean isUncalledFor(Message message) {
            return message.type().reply() == null
                    && lastSent.values().stream()
                            .noneMatch(sent ->
                                    sent.type().reply() == message.type() && sent.sequence() == message.sequence());
        }

        private @Nullable Cause refusal(Message request, byte[] octets) {
            if (request.type().reply() == null) {
                return null;
            }
            boolean plain = request.extensions().isEmpty() && Arrays.equals(request.encode(), octets);
            if (!plain && (faults.contains(Fault.STRICT) || faults.contains(Fault.REJECTS_UNKNOWN_IES))) {
                return faults.contains(Fault.STRICT) ? INVALID_FORMAT : Cause.REJECTED;
            }
            if (faults.contains(Fault.NO_EMERGENCY)
                    && request.type() == MessageType.PS_TO_CS_REQUEST
                    && !request.has(Ies.STN_SR)) {
                return Cause.CONDITIONAL_IE_MISSING.blaming(Ies.STN_SR.type(), 0);
            }
            if (faults.contains(Fault.COMPLETES_CANCELLED)
                    && request.type() == MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                    && request.teid() == ownTeid) {
                return Cause.ACCEPTED;
            }
            boolean cancel = request.type() == MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                    || request.type() == MessageType.CS_TO_PS_CANCEL_NOTIFICATION;
            return cancel && faults.contains(request.teid() == 0 ? Fault.NO_CANCEL_BY_IMSI : Fault.NO_CANCEL_BY_TEID)
                    ? Cause.CONTEXT_NOT_FOUND
                    : null;
        }

        void send(Endpoint to, byte[] payload) {
            if (!(Decoder.decode(payload) instanceof Decoded.Parsed parsed)) {
                transmit(to, payload);
                return;
            }
            Message message = parsed.message();
            boolean repeat = message.equals(lastSent.put(message.type(), message));
            boolean ownTimer =
                    faults.contains(Fault.IGNORES_REPLIES) && message.type().reply() != null;
            if (message.has(Ies.TEID_C)) {
                ownTeid = message.require(Ies.TEID_C).intValue();
            }
            if ((ownTimer && repeat) || faults.stream().anyMatch(fault -> silences(fault, message.type()))) {
                return;
            }
            Message faulty = message;
            for (Fault fault : faults) {
                faulty = applyFault(fault, faulty, repeat);
            }
            byte[] encoded =
                    faults.contains(Fault.SESSION_ID_LAST) && message.type().isS101()
                            ? withFirstIeLast(faulty.encode())
                            : faulty.encode();
            byte[] octets =
                    faults.contains(Fault.NEEDLESS_TEID) && !message.type().isSv() ? withTeid(encoded) : encoded;
            transmit(to, octets);
            if (ownTimer) {
                loop().schedule(SLOW_T3, () -> transmit(to, octets));
                loop().schedule(SLOW_T3.multipliedBy(2), () -> transmit(to, octets));
            }
            if (faults.contains(Fault.REPEATS_REQUESTS) && message.type().reply() != null) {
                loop().schedule(Duration.ofMillis(500), () -> transmit(to, octets));
            }
        }

        private void transmit(Endpoint to, byte[] octets) {
            Port open = socket;
            if (open != null) {
                open.send(to, octets);
            }
        }
    }

    private static boolean silences(Fault fault, MessageType type) {
        return switch (fault) {
            case NO_ECHO -> type == MessageType.ECHO_RESPONSE;
            case NO_VERSION_NOT_SUPPORTED -> type == MessageType.VERSION_NOT_SUPPORTED;
            case NO_ACKNOWLEDGE -> type.label().endsWith("acknowledge") || type == MessageType.NOTIFICATION_RESPONSE;
            default -> false;
        };
    }

    private static Message applyFault(Fault fault, Message message, boolean repeat) {
        boolean isRequest = message.type().reply() != null;
        int next = (message.sequence() + 1) & 0xffffff;
        return switch (fault) {
            case NO_RECOVERY -> change(message, Ies.RECOVERY, counter -> null);
            case UNSTEADY_RECOVERY -> change(message, Ies.RECOVERY, counter -> message.sequence() & 0xff);
            case WRONG_TEID -> copy(message).teid(message.teid() + 1).build(message.sequence());
            case WRONG_SEQUENCE -> isRequest ? message : copy(message).build(next);
            case WRONG_IMSI -> change(message, Ies.IMSI, imsi -> WRONG_IMSI);
            case VAGUE_CAUSE ->
                change(message, Ies.CAUSE, cause -> PROTOCOL_ERRORS.contains(cause.value()) ? Cause.REJECTED : cause);
            case NO_OFFENDING_IE -> change(message, Ies.CAUSE, cause -> Cause.of(cause.value()));
            case ACCEPTS_UNKNOWN ->
                change(message, Ies.CAUSE, cause -> cause.is(Cause.CONTEXT_NOT_FOUND) ? Cause.ACCEPTED : cause);
            case REJECTS_REPEATS -> change(message, Ies.CAUSE, cause -> repeat ? Cause.NO_RESOURCES : cause);
            case NO_CONTAINER ->
                change(
                        change(change(message, Ies.SOURCE_CONTAINER, any -> null), Ies.TARGET_CONTAINER, any -> null),
                        Ies.S101_CONTAINER,
                        any -> null);
            case NO_SECTOR -> change(message, Ies.SECTOR_ID, any -> null);
            case NO_INDICATOR -> change(message, Ies.HANDOVER_INDICATOR, any -> null);
            case NO_PDNS ->
                message.type() == MessageType.DIRECT_TRANSFER_REQUEST
                        ? copy(message).withAll(Ies.PDN_TUNNEL, List.of()).build(message.sequence())
                        : message;
            case ONE_TEID -> change(message, Ies.TEID_C, any -> (long) THE_TEID);
            case NO_EMERGENCY ->
                message.type() == MessageType.PS_TO_CS_REQUEST ? change(message, Ies.SV_FLAGS, any -> null) : message;
            case WRONG_TARGET ->
                message.has(Ies.TARGET_RNC)
                        ? copy(message)
                                .with(Ies.TARGET_RNC, null)
                                .with(Ies.TARGET_CELL, asCell(message.require(Ies.TARGET_RNC)))
                                .build(message.sequence())
                        : message;
            case RENUMBERS_REPEATS -> isRequest && repeat ? copy(message).build(next) : message;
            default -> message;
        };
    }

    private static byte[] withTeid(byte[] message) {
        return ByteBuffer.allocate(message.length + 4)
                .put((byte) (message[0] | 0x08))
                .put(message[1])
                .putShort((short) message.length)
                .putInt(0)
                .put(message, 4, message.length - 4)
                .array();
    }

    private static SrvccTarget asCell(SrvccTarget rnc) {
        return new SrvccTarget(rnc.plmn(), rnc.lac(), null, rnc.rncId());
    }

    /** For a message with no TEID. */
    private static byte[] withFirstIeLast(byte[] message) {
        int header = 8;
        int first = 4 + ByteBuffer.wrap(message).getShort(header + 1);
        return ByteBuffer.allocate(message.length)
                .put(message, 0, header)
                .put(message, header + first, message.length - header - first)
                .put(message, header, first)
                .array();
    }
}
