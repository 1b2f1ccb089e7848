package org.mmeengine.app.lab.scenario.run.scripted;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.UeId;

/** What one node has sent and received, from which TEIDs, sequence numbers and UEs are known. */
public final class MessageHistory {
    /** The messages that begin an attempt, and so have TEID 0 (TS 29.280 5.2.1). */
    static final Set<MessageType> OPENING = Set.of(MessageType.PS_TO_CS_REQUEST, MessageType.CS_TO_PS_REQUEST);

    /** Newest first. */
    private final Deque<TracedMessage> all = new ArrayDeque<>();

    /** Of the nodes that have announced this one's address for a call. */
    private final Set<MessageHistory> announcers = new LinkedHashSet<>();

    /** Newest first. */
    public List<TracedMessage> all() {
        return List.copyOf(all);
    }

    /** This node carries that one's calls on, so it knows their TEIDs. */
    public void announcedBy(MessageHistory announcer) {
        announcers.add(announcer);
    }

    /** Its own, and then those of its announcers. */
    private Stream<TracedMessage> known(String other) {
        return Stream.concat(all.stream(), announcers.stream().flatMap(announcer -> announcer.all.stream()))
                .filter(exchange -> exchange.other().equals(other));
    }

    Stream<TracedMessage> exchanges(boolean sent, String other) {
        return all.stream()
                .filter(exchange -> exchange.sent() == sent && exchange.other().equals(other));
    }

    public Optional<TracedMessage> last(boolean sent, String other, @Nullable UeId ue, Predicate<MessageType> type) {
        return exchanges(sent, other)
                .filter(exchange -> (exchange.ue() == null || exchange.ue().equals(ue)) && type.test(exchange.type()))
                .findFirst();
    }

    /** Among the requests that this node {@code sent}, or else received. */
    Optional<TracedMessage> requestAnsweredBy(boolean sent, String other, Message reply) {
        return exchanges(sent, other)
                .filter(request -> request.type().reply() == reply.type()
                        && request.message().sequence() == reply.sequence())
                .findFirst();
    }

    Optional<TracedMessage> announcementOf(boolean sent, String other, int teid) {
        return known(other)
                .filter(own -> own.sent() == sent && teid != 0 && (int) own.announcedTeid() == teid)
                .findFirst();
    }

    /** The UE that a message names, or else that of its request or its TEID. */
    @Nullable
    UeId ueOf(boolean sent, String other, Message message) {
        UeId named = TracedMessage.ueNamedIn(message);
        return named != null
                ? named
                : requestAnsweredBy(!sent, other, message)
                        .or(() -> announcementOf(!sent, other, message.teid()))
                        .map(TracedMessage::ue)
                        .orElse(null);
    }

    /** The TEID that this node, or else the other, has announced in the UE's latest attempt at that message's procedure, or 0. */
    long teidOf(boolean own, String other, @Nullable UeId ue, MessageType within) {
        for (TracedMessage exchange : known(other).toList()) {
            if (ue != null && ue.equals(exchange.ue()) && isToCs(exchange.type()) == isToCs(within)) {
                if (exchange.sent() == own && exchange.announcedTeid() != 0) {
                    return exchange.announcedTeid();
                }
                if (OPENING.contains(exchange.type()) && !exchange.repeats()) {
                    break;
                }
            }
        }
        return 0;
    }

    static boolean isToCs(MessageType type) {
        return type.label().startsWith("ps-to-cs");
    }

    TracedMessage remember(boolean sent, String other, @Nullable UeId ue, Decoded.Parsed parsed, byte[] datagram) {
        Message message = parsed.message();
        Bytes octets = Bytes.of(datagram);
        boolean repeats = last(sent, other, ue, message.type()::equals)
                .filter(earlier -> earlier.datagram().equals(octets))
                .isPresent();
        TracedMessage exchange =
                new TracedMessage(sent, other, ue, message, octets, headerFault(parsed, datagram), repeats);
        all.addFirst(exchange);
        return exchange;
    }

    /** A receiver can read past a TEID that should not be there, but its sender is still at fault. */
    private static String headerFault(Decoded.Parsed parsed, byte[] datagram) {
        if (parsed.fault() != null) {
            return parsed.fault().reason();
        }
        Message message = parsed.message();
        if (!message.type().isSv() && HeaderOffsets.hasTeid(datagram)) {
            return "the T flag is 1, but this message has no TEID";
        }
        Ie<?> sessionId = message.has(Ies.SESSION_ID2) ? Ies.SESSION_ID2 : Ies.SESSION_ID;
        return message.type().isS101()
                        && message.has(sessionId)
                        && (datagram[HeaderOffsets.iesAt(datagram)] & 0xff) != sessionId.type()
                ? "the Session ID is not the first IE (TS 29.276 7.5.2)"
                : "";
    }
}
