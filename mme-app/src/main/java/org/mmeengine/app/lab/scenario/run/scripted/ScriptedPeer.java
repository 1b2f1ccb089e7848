package org.mmeengine.app.lab.scenario.run.scripted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.network.ScenarioNetwork;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Transport;

/** A peer or MME that does only what the steps say, and fills in TEIDs and sequence numbers for them. Use it on the loop. */
public final class ScriptedPeer {
    private final Node.Scripted node;
    private final ScenarioNetwork network;
    private final MessageChecker checker;
    private final MessageHistory history;
    private final RunTrace trace;
    private final IntSupplier sequences;
    private final Transport.Port port;

    private final Set<Integer> ownEchoes = new HashSet<>();
    private int restartCounter = 1;
    private boolean answersAll;

    /** Sends the latest request of the steps again; null if that must not be done. */
    private @Nullable Runnable retransmission;

    public ScriptedPeer(
            Node.Scripted node,
            ScenarioNetwork network,
            MessageChecker checker,
            RunTrace trace,
            IntSupplier sequences) {
        this.node = node;
        this.network = network;
        this.checker = checker;
        this.trace = trace;
        this.sequences = sequences;
        history = checker.history;
        port = network.bind(node.address(), this::receive);
    }

    private void receive(Endpoint source, byte[] datagram) {
        Node from = network.nodeAt(source);
        if (!(Decoder.decode(datagram) instanceof Decoded.Parsed parsed)) {
            if (!(from instanceof Node.Scripted)) {
                trace.fail(new Mismatch(
                        from.name() + " sent a faulty message",
                        "a valid one",
                        "see the ladder's last message to " + node.name()));
            }
            return;
        }
        Message message = parsed.message();
        if (message.type() == MessageType.ECHO_REQUEST && (node.answersEcho() || answersAll)) {
            port.send(source, echo(MessageType.ECHO_RESPONSE, message.sequence()));
        } else if (message.type() != MessageType.ECHO_RESPONSE || !ownEchoes.contains(message.sequence())) {
            TracedMessage got = checker.received(from, parsed, datagram);
            if (node.answers().contains(got.type()) || (answersAll && got.type().reply() != null)) {
                answer(got);
            }
        }
    }

    private byte[] echo(MessageType type, int sequence) {
        return type.builder().with(Ies.RECOVERY, restartCounter).build(sequence).encode();
    }

    /** Accepts a request, unless it would open a call or is for a TEID that this node never gave out. */
    private void answer(TracedMessage request) {
        Message message = request.message();
        Message.Builder reply = requireNonNull(request.type().reply()).builder();
        if (request.type().isS101()) {
            reply.with(Ies.SESSION_ID, message.get(Ies.SESSION_ID))
                    .with(Ies.SESSION_ID2, message.get(Ies.SESSION_ID2))
                    .with(
                            Ies.CAUSE,
                            request.type() == MessageType.NOTIFICATION_REQUEST
                                    ? Cause.NOTIFICATION_ACCEPTED
                                    : Cause.ACCEPTED);
        } else if (MessageHistory.OPENING.contains(request.type())) {
            reply.teid((int) request.announcedTeid())
                    .with(Ies.CAUSE, Cause.REJECTED)
                    .with(Ies.SRVCC_CAUSE, SrvccCause.UNSPECIFIED);
        } else if (message.teid() != 0
                && history.announcementOf(true, request.other(), message.teid()).isEmpty()) {
            reply.with(Ies.CAUSE, Cause.CONTEXT_NOT_FOUND);
        } else {
            reply.teid((int) history.teidOf(false, request.other(), request.ue(), request.type()))
                    .with(Ies.CAUSE, Cause.ACCEPTED);
        }
        transmit(
                network.node(request.other()),
                request.ue(),
                reply.build(message.sequence()).encode());
    }

    /** From now on it answers every request by itself, beginning with those that the steps have left open. */
    public void answerAll() {
        answersAll = true;
        List<TracedMessage> all = history.all();
        all.stream()
                .filter(request -> !request.sent()
                        && !request.repeats()
                        && request.type().reply() != null
                        && request.type() != MessageType.ECHO_REQUEST)
                .filter(request -> all.stream().noneMatch(reply -> reply.answers(request)))
                .forEach(this::answer);
    }

    public void cancel(OpenCalls.OpenCall call) {
        TracedMessage request = call.request();
        UeId ue = request.ue();
        Message.Builder cancel = (MessageHistory.isToCs(request.type())
                        ? MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                        : MessageType.CS_TO_PS_CANCEL_NOTIFICATION)
                .builder()
                .teid(call.teid())
                .with(Ies.IMSI, ue == null ? null : ue.imsi())
                .with(Ies.MEI, ue == null ? null : ue.mei())
                .with(Ies.SRVCC_CAUSE, SrvccCause.CANCELLED_BY_SOURCE);
        transmit(
                network.node(request.other()),
                ue,
                cancel.build(sequences.getAsInt()).encode());
    }

    /** It remembers its TEIDs, so that the steps can still send what a restarted peer should not. */
    public void restart(List<Endpoint> others) {
        restartCounter = (restartCounter + 1) & 0xff;
        tellCounter(others);
    }

    /** Sends each an Echo Request, whose Response needs no step. */
    public void tellCounter(List<Endpoint> others) {
        for (Endpoint other : others) {
            int sequence = sequences.getAsInt();
            ownEchoes.add(sequence);
            port.send(other, echo(MessageType.ECHO_REQUEST, sequence));
        }
    }

    /** Returns the address that the message announces, if it is not this node's own. */
    public Optional<IpAddress> send(ScenarioStep.Send step) {
        byte[] datagram = step.datagram().toArray();
        MessageType type = datagram.length < 2 ? null : MessageType.of(datagram[1] & 0xff);
        if (Objects.equals(step.header().again(), true)) {
            datagram = history.last(true, step.to(), step.ue(), sent -> sent == type)
                    .orElseThrow(() -> new Mismatch(
                            "there is nothing to send again",
                            "an earlier message of this type for " + step.ue(),
                            "none"))
                    .datagram()
                    .toArray();
        } else {
            fillHeader(datagram, type, step);
            datagram = step.alteration().apply(datagram);
        }
        Node to = network.node(step.to());
        Optional<TracedMessage> readable = transmit(to, step.ue(), datagram);
        if (type != null && type.reply() != null) {
            byte[] request = datagram;
            retransmission =
                    type == MessageType.DIRECT_TRANSFER_REQUEST ? null : () -> transmit(to, step.ue(), request);
        }
        readable.ifPresent(sent -> {
            restartCounter = requireNonNullElse(sent.message().get(Ies.RECOVERY), restartCounter);
            checker.label(step.header(), sent);
        });
        return readable.map(sent -> sent.message().get(Ies.ADDRESS))
                .filter(announced -> !announced.equals(node.address().address()));
    }

    /** Repeats the latest request of the steps, unless it is a Direct Transfer (TS 29.276 7.4). */
    public void retransmit() {
        if (retransmission != null) {
            retransmission.run();
        }
    }

    private Optional<TracedMessage> transmit(Node to, @Nullable UeId ue, byte[] datagram) {
        Optional<TracedMessage> sent = checker.sent(to, ue, datagram);
        port.send(to.address(), datagram);
        return sent;
    }

    private void fillHeader(byte[] datagram, @Nullable MessageType type, ScenarioStep.Send step) {
        Long teid = step.header().teid();
        Long sequence = step.header().sequence();
        if (teid == null && sequence == null) {
            return;
        }
        if (type == null || !HeaderOffsets.isWhole(datagram) || (teid != null && !HeaderOffsets.hasTeid(datagram))) {
            throw new Mismatch(
                    "the header cannot be filled in",
                    "the whole header of a known message, with the T flag for a TEID",
                    datagram.length + " octets that are not");
        }
        ByteBuffer header = ByteBuffer.wrap(datagram);
        Optional<TracedMessage> followed = checker.labelled(step.header().follows());
        if (teid != null) {
            long tracked = MessageHistory.OPENING.contains(type)
                    ? 0
                    : followed.map(TracedMessage::announcedTeid)
                            .filter(announced -> announced != 0)
                            .orElseGet(() -> history.teidOf(false, step.to(), step.ue(), type));
            header.putInt(4, (int) (teid == ScenarioStep.Header.TRACKED ? tracked : teid));
        }
        if (sequence != null) {
            int value =
                    sequence == ScenarioStep.Header.TRACKED ? sequenceFor(type, followed, step) : sequence.intValue();
            int at = HeaderOffsets.sequenceAt(datagram);
            header.putInt(at, value << 8 | (datagram[at + 3] & 0xff));
        }
    }

    private int sequenceFor(MessageType type, Optional<TracedMessage> followed, ScenarioStep.Send step) {
        if (type.reply() != null || type == MessageType.VERSION_NOT_SUPPORTED) {
            return sequences.getAsInt();
        }
        return followed.or(() -> history.last(false, step.to(), step.ue(), request -> request.reply() == type))
                .orElseThrow(() -> new Mismatch(
                        "there is no request to answer",
                        "a request about " + step.ue() + ", or a sequence in this step",
                        "neither"))
                .message()
                .sequence();
    }
}
