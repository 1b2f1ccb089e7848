package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.app.scenario.Node;
import org.mmeengine.app.scenario.Step;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Transport;

/** A peer that does only what the steps say, and keeps track of TEIDs and sequence numbers for them. Use it on the loop. */
final class ScriptedPeer {
    private static final int TEID_FLAG = 0x08;

    private final Node.Scripted node;
    private final Network network;
    private final Trace trace;
    private final Transport.Port port;

    private final History history = new History();
    private final Map<String, Exchange> labelled = new HashMap<>();
    private final Set<Integer> ownEchoes = new HashSet<>();
    private int restartCounter = 1;
    private int lastSequence = 0x700000;

    ScriptedPeer(Node.Scripted node, Network network, Trace trace) {
        this.node = node;
        this.network = network;
        this.trace = trace;
        port = network.bind(node.address(), this::receive);
    }

    private void receive(Endpoint mme, byte[] datagram) {
        String from = network.nameOf(mme);
        Decoded decoded = Decoder.decode(datagram);
        if (!(decoded instanceof Decoded.Parsed parsed) || parsed.fault() != null) {
            trace.fail(new Mismatch(
                    from + " sent a faulty message", "a valid one", "see the ladder's last message to " + node.name()));
            return;
        }
        Message message = parsed.message();
        if (message.type() == MessageType.ECHO_REQUEST && node.answersEcho()) {
            port.send(mme, echo(MessageType.ECHO_RESPONSE, message.sequence()));
        } else if (message.type() != MessageType.ECHO_RESPONSE || !ownEchoes.contains(message.sequence())) {
            UeId named = Exchange.ueNamedIn(message);
            UeId ue = named != null
                    ? named
                    : history.requestAnsweredBy(mme, message)
                            .or(() -> history.announcementOf(mme, message.teid()))
                            .map(Exchange::ue)
                            .orElse(null);
            trace.arrive(new Trace.Arrival(
                    network.loop().nanoTime(),
                    from,
                    node.name(),
                    message.type().label(),
                    ue,
                    MessageJson.write(message, JsonWriter.WITH_KEYS),
                    MessageJson.write(message, JsonWriter.KEYS_HIDDEN),
                    history.remember(false, mme, ue, message, datagram)));
        }
    }

    private byte[] echo(MessageType type, int sequence) {
        return type.builder().with(Ies.RECOVERY, restartCounter).build(sequence).encode();
    }

    /** It remembers its TEIDs, so that the steps can still send what a restarted peer should not. */
    void restart(List<Endpoint> mmes) {
        restartCounter = (restartCounter + 1) & 0xff;
        for (Endpoint mme : mmes) {
            ownEchoes.add(++lastSequence);
            port.send(mme, echo(MessageType.ECHO_REQUEST, lastSequence));
        }
    }

    void send(Step.Send step, Endpoint mme) {
        byte[] datagram = step.datagram().toArray();
        MessageType type = datagram.length < 2 ? null : MessageType.of(datagram[1] & 0xff);
        if (Objects.equals(step.header().again(), true)) {
            datagram = history.last(true, mme, step.ue(), sent -> sent == type)
                    .orElseThrow(() -> new Mismatch(
                            "there is nothing to send again",
                            "an earlier message of this type for " + step.ue(),
                            "none"))
                    .datagram()
                    .toArray();
        } else {
            fillHeader(ByteBuffer.wrap(datagram), type, step, mme);
        }
        if (Decoder.decode(datagram) instanceof Decoded.Parsed parsed) {
            restartCounter = requireNonNullElse(parsed.message().get(Ies.RECOVERY), restartCounter);
            label(step.header(), history.remember(true, mme, step.ue(), parsed.message(), datagram));
        }
        port.send(mme, datagram);
    }

    private void fillHeader(ByteBuffer datagram, @Nullable MessageType type, Step.Send step, Endpoint mme) {
        Long teid = step.header().teid();
        Long sequence = step.header().sequence();
        if (teid == null && sequence == null) {
            return;
        }
        boolean hasTeid = datagram.limit() > 0 && (datagram.get(0) & TEID_FLAG) != 0;
        int sequenceAt = hasTeid ? 8 : 4;
        if (type == null || datagram.limit() < sequenceAt + 4 || (teid != null && !hasTeid)) {
            throw new Mismatch(
                    "the header cannot be filled in",
                    "the whole header of a known message, with the T flag for a TEID",
                    datagram.limit() + " octets that are not");
        }
        Optional<Exchange> followed =
                Optional.ofNullable(step.header().follows()).map(labelled::get);
        if (teid != null) {
            long tracked = History.OPENING.contains(type)
                    ? 0
                    : followed.map(Exchange::announcedTeid)
                            .filter(announced -> announced != 0)
                            .orElseGet(() -> history.teidOf(false, mme, step.ue(), type));
            datagram.putInt(4, (int) (teid == Step.Header.TRACKED ? tracked : teid));
        }
        if (sequence != null) {
            int value =
                    sequence == Step.Header.TRACKED ? sequenceFor(type, followed, mme, step.ue()) : sequence.intValue();
            datagram.putInt(sequenceAt, value << 8 | (datagram.get(sequenceAt + 3) & 0xff));
        }
    }

    private int sequenceFor(MessageType type, Optional<Exchange> followed, Endpoint mme, UeId ue) {
        if (type.reply() != null || type == MessageType.VERSION_NOT_SUPPORTED) {
            return ++lastSequence;
        }
        return followed.or(() -> history.last(false, mme, ue, request -> request.reply() == type))
                .orElseThrow(() -> new Mismatch(
                        "there is no request to answer",
                        "a request about " + ue + ", or a sequence in this step",
                        "neither"))
                .message()
                .sequence();
    }

    private void label(Step.Header header, Exchange exchange) {
        if (header.label() != null) {
            labelled.put(header.label(), exchange);
        }
    }

    /** Checks the header against the step and, where the step is silent, against TS 29.274 5.5 and 7.6. */
    void checkHeader(Step.ExpectMessage step, Exchange got) {
        Step.Header header = step.header();
        Message message = got.message();
        long teid = Integer.toUnsignedLong(message.teid());
        if (header.teid() != null) {
            same(
                    "teid",
                    header.teid() == Step.Header.TRACKED
                            ? history.teidOf(true, got.mme(), step.ue(), message.type())
                            : header.teid(),
                    teid);
        } else if (message.type().isSv() && !hasFittingTeid(got, step.ue())) {
            same(
                    "teid",
                    History.OPENING.contains(message.type())
                            ? 0
                            : history.teidOf(true, got.mme(), step.ue(), message.type()),
                    teid);
        }
        if (header.sequence() != null && header.sequence() != Step.Header.TRACKED) {
            same("sequence", header.sequence(), message.sequence());
        } else if (message.type().reply() == null
                && message.type() != MessageType.VERSION_NOT_SUPPORTED
                && history.requestAnsweredBy(got.mme(), message).isEmpty()) {
            throw Mismatch.in(
                    List.of("sequence"), "that of a request from " + node.name(), "0x%x".formatted(message.sequence()));
        }
        if (header.again() != null && header.again() != got.repeats()) {
            throw Mismatch.in(List.of("again"), likeness(header.again()), likeness(got.repeats()));
        }
        label(header, got);
    }

    /** One that this peer announced for the UE; or 0, in a Request, a Cancel or a rejection. */
    private boolean hasFittingTeid(Exchange got, UeId ue) {
        Message message = got.message();
        if (History.OPENING.contains(message.type())) {
            return message.teid() == 0;
        }
        if (message.teid() != 0) {
            return history.announcementOf(got.mme(), message.teid())
                    .filter(own -> ue.equals(own.ue()))
                    .isPresent();
        }
        Cause cause = message.get(Ies.CAUSE);
        return message.type() == MessageType.PS_TO_CS_CANCEL_NOTIFICATION || (cause != null && cause.rejects());
    }

    private static String likeness(boolean again) {
        return again ? "the same octets as the last one" : "a new message";
    }

    private static void same(String field, long expected, long actual) {
        if (expected != actual) {
            throw Mismatch.in(
                    List.of(field), "%s: 0x%x".formatted(field, expected), "%s: 0x%x".formatted(field, actual));
        }
    }
}
