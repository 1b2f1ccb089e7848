package org.mmeengine.app.scenario.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** What a scripted peer has sent and received, from which it knows TEIDs and sequence numbers. */
final class History {
    /** The messages that begin an attempt, and so have TEID 0 (TS 29.280 5.2.1). */
    static final Set<MessageType> OPENING = Set.of(MessageType.PS_TO_CS_REQUEST, MessageType.CS_TO_PS_REQUEST);

    /** Newest first. */
    private final Deque<Exchange> all = new ArrayDeque<>();

    private Stream<Exchange> exchanges(boolean sent, Endpoint mme) {
        return all.stream()
                .filter(exchange -> exchange.sent() == sent && exchange.mme().equals(mme));
    }

    Optional<Exchange> last(boolean sent, Endpoint mme, @Nullable UeId ue, Predicate<MessageType> type) {
        return exchanges(sent, mme)
                .filter(exchange -> (exchange.ue() == null || exchange.ue().equals(ue))
                        && type.test(exchange.message().type()))
                .findFirst();
    }

    Optional<Exchange> requestAnsweredBy(Endpoint mme, Message reply) {
        return exchanges(true, mme)
                .filter(request -> request.message().type().reply() == reply.type()
                        && request.message().sequence() == reply.sequence())
                .findFirst();
    }

    Optional<Exchange> announcementOf(Endpoint mme, int teid) {
        return exchanges(true, mme)
                .filter(own -> teid != 0 && (int) own.announcedTeid() == teid)
                .findFirst();
    }

    /** The TEID that one side has announced in the UE's latest attempt at that message's procedure, or 0. */
    long teidOf(boolean peer, Endpoint mme, UeId ue, MessageType within) {
        for (Exchange exchange : all) {
            MessageType type = exchange.message().type();
            if (exchange.mme().equals(mme) && ue.equals(exchange.ue()) && isToCs(type) == isToCs(within)) {
                if (exchange.sent() == peer && exchange.announcedTeid() != 0) {
                    return exchange.announcedTeid();
                }
                if (OPENING.contains(type) && !exchange.repeats()) {
                    break;
                }
            }
        }
        return 0;
    }

    private static boolean isToCs(MessageType type) {
        return type.label().startsWith("ps-to-cs");
    }

    Exchange remember(boolean sent, Endpoint mme, @Nullable UeId ue, Message message, byte[] datagram) {
        Bytes octets = Bytes.of(datagram);
        boolean repeats = last(sent, mme, ue, message.type()::equals)
                .filter(earlier -> earlier.datagram().equals(octets))
                .isPresent();
        Exchange exchange = new Exchange(sent, mme, ue, message, octets, repeats);
        all.addFirst(exchange);
        return exchange;
    }
}
