package org.mmeengine.app.service;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Mei;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Datagram;

/**
 * Works out which traced UE a message is about. A request names its UE or carries a TEID that an earlier message
 * announced, and a reply has its request's sequence number. For the engine's thread alone.
 */
final class MessageOwners {
    private static final int MOST_CLUES = 4096;

    private record Exchange(Endpoint requester, int sequence, MessageType reply) {}

    private record Tunnel(IpAddress announcer, int teid) {}

    private final Predicate<UeId> isTraced;

    /** By {@link Exchange} and {@link Tunnel}, oldest first. */
    private final Map<Object, UeId> clues = new LinkedHashMap<>();

    MessageOwners(Predicate<UeId> isTraced) {
        this.isTraced = isTraced;
    }

    @Nullable
    UeId ownerOf(Datagram datagram, Message message) {
        MessageType reply = message.type().reply();
        UeId owner = reply == null
                ? clues.get(new Exchange(datagram.to(), message.sequence(), message.type()))
                : ownerOfRequest(datagram, message);
        if (reply != null) {
            remember(new Exchange(datagram.from(), message.sequence(), reply), owner);
        }
        Long teid = message.get(Ies.TEID_C);
        if (teid != null) {
            IpAddress source = datagram.from().address();
            remember(new Tunnel(source, teid.intValue()), owner);
            remember(new Tunnel(requireNonNullElse(message.get(Ies.ADDRESS), source), teid.intValue()), owner);
        }
        return owner;
    }

    private @Nullable UeId ownerOfRequest(Datagram datagram, Message request) {
        boolean sv = request.type().isSv();
        Imsi imsi = request.get(sv ? Ies.IMSI : Ies.SESSION_ID);
        Mei mei = request.get(sv ? Ies.MEI : Ies.SESSION_ID2);
        UeId named = imsi != null ? UeId.of(imsi) : mei != null ? UeId.of(mei) : null;
        if (named == null) {
            return clues.get(new Tunnel(datagram.to().address(), request.teid()));
        }
        return isTraced.test(named) ? named : null;
    }

    /** Sequence numbers and TEIDs come round again, so a clue is dropped when an untraced UE takes it over. */
    private void remember(Object clue, @Nullable UeId owner) {
        clues.remove(clue);
        if (owner != null) {
            clues.put(clue, owner);
            if (clues.size() > MOST_CLUES) {
                clues.remove(clues.keySet().iterator().next());
            }
        }
    }

    void forget() {
        if (!clues.isEmpty()) {
            clues.clear();
        }
    }
}
