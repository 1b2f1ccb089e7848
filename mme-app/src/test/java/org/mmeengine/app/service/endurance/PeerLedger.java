package org.mmeengine.app.service.endurance;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.UdpTransport;

/** UDP for simulated peers, which notes what really travelled for each UE. */
final class PeerLedger extends ForwardingTransport {
    private final Map<UeId, Set<Message>> messages = new ConcurrentHashMap<>();

    PeerLedger() {
        super(new UdpTransport());
    }

    Set<Message> saw(UeId ue) {
        return messages.getOrDefault(ue, Set.of());
    }

    /** The distinct messages of a type, so that a retransmission does not count and a second procedure does. */
    List<Message> saw(UeId ue, MessageType type) {
        return saw(ue).stream().filter(message -> message.type() == type).toList();
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        Map<Integer, UeId> asked = new ConcurrentHashMap<>();
        Map<Integer, UeId> byTeid = new ConcurrentHashMap<>();
        Port port = super.bind(local, (from, payload) -> {
            Message message = decode(payload);
            if (message.type() == MessageType.CS_TO_PS_COMPLETE_NOTIFICATION) {
                note(byTeid.get(message.teid()), message);
            } else {
                note(message.type().reply() == null ? asked.get(message.sequence()) : ueOf(message), message);
            }
            receiver.receive(from, payload);
        });
        return new ForwardingPort(port) {
            @Override
            public void send(Endpoint to, byte[] payload) {
                Message message = decode(payload);
                UeId ue = ueOf(message);
                if (ue != null && message.type().reply() != null) {
                    note(ue, message);
                    asked.put(message.sequence(), ue);
                    if (message.type() == MessageType.CS_TO_PS_REQUEST) {
                        byTeid.put(message.require(Ies.TEID_C).intValue(), ue);
                    }
                }
                super.send(to, payload);
            }
        };
    }

    private static Message decode(byte[] payload) {
        return ((Decoded.Parsed) Decoder.decode(payload)).message();
    }

    private static UeId ueOf(Message message) {
        Imsi imsi = message.get(message.type().isSv() ? Ies.IMSI : Ies.SESSION_ID);
        return imsi == null ? null : UeId.of(imsi);
    }

    private void note(UeId ue, Message message) {
        if (ue != null) {
            messages.computeIfAbsent(ue, key -> new CopyOnWriteArraySet<>()).add(message);
        }
    }
}
