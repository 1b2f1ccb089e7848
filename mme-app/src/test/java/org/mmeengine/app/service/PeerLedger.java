package org.mmeengine.app.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.random.RandomGenerator;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;

/**
 * UDP for simulated peers, which notes what really travelled for each UE. It also repeats their requests until these
 * are answered, as peers do whose retries outlast a restart of the MME.
 */
final class PeerLedger implements Transport {
    private static final Duration AGAIN = Duration.ofMillis(500);

    private final Transport udp = new UdpTransport();
    private final Map<UeId, Set<Message>> messages = new ConcurrentHashMap<>();

    Set<Message> saw(UeId ue) {
        return messages.getOrDefault(ue, Set.of());
    }

    /** The distinct messages of a type, so that a retransmission does not count and a second procedure does. */
    List<Message> saw(UeId ue, MessageType type) {
        return saw(ue).stream().filter(message -> message.type() == type).toList();
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        Tap tap = new Tap();
        tap.port = udp.bind(local, (from, payload) -> {
            tap.received(payload);
            receiver.receive(from, payload);
        });
        loop().execute(tap::repeat);
        return tap;
    }

    private final class Tap implements Port {
        final Map<Integer, UeId> asked = new HashMap<>();
        final Map<Integer, Runnable> unanswered = new LinkedHashMap<>();
        volatile Port port;

        @Override
        public void send(Endpoint to, byte[] payload) {
            Message message = ((Decoded.Parsed) Decoder.decode(payload)).message();
            UeId ue = ueOf(message);
            if (ue != null && message.type().reply() != null) {
                note(ue, message);
                asked.put(message.sequence(), ue);
                unanswered.put(message.sequence(), () -> port.send(to, payload));
            }
            port.send(to, payload);
        }

        void received(byte[] payload) {
            Message message = ((Decoded.Parsed) Decoder.decode(payload)).message();
            boolean isReply = message.type().reply() == null;
            if (isReply) {
                unanswered.remove(message.sequence());
            }
            UeId ue = isReply ? asked.get(message.sequence()) : ueOf(message);
            if (ue != null) {
                note(ue, message);
            }
        }

        void repeat() {
            unanswered.values().forEach(Runnable::run);
            loop().schedule(AGAIN, this::repeat);
        }

        @Override
        public Endpoint local() {
            return port.local();
        }

        @Override
        public void close() {
            port.close();
        }
    }

    private static UeId ueOf(Message message) {
        Imsi imsi = message.get(message.type().isSv() ? Ies.IMSI : Ies.SESSION_ID);
        return imsi == null ? null : UeId.of(imsi);
    }

    private void note(UeId ue, Message message) {
        messages.computeIfAbsent(ue, key -> new CopyOnWriteArraySet<>()).add(message);
    }

    @Override
    public Loop loop() {
        return udp.loop();
    }

    @Override
    public RandomGenerator random() {
        return udp.random();
    }

    @Override
    public void close() {
        udp.close();
    }
}
