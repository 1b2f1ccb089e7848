package org.mmeengine.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Transport;

/** A peer that answers Echo, and otherwise sends only what a test tells it to. */
public final class ScriptedPeer {
    public static final int TEID = 0x0a0b0c0d;

    public final String name;
    public final Endpoint endpoint;

    /** All but the Echo Requests that it answered. */
    public final List<byte[]> datagrams = new ArrayList<>();

    public boolean answersEcho = true;

    private final Rig rig;
    private final Transport.Port port;
    private int sequence = 0x700000;
    private int restartCounter = 5;
    private long counterShown;
    private int taken;
    private byte[] lastSent;

    ScriptedPeer(Rig rig, String name, String endpoint) {
        this.rig = rig;
        this.name = name;
        this.endpoint = Endpoint.parse(endpoint);
        port = rig.network.bind(this.endpoint, this::receive);
    }

    private void receive(Endpoint from, byte[] datagram) {
        Message message = decode(datagram);
        if (message.type() != MessageType.ECHO_REQUEST) {
            datagrams.add(datagram);
            rig.trace.add(new Rig.Received(this, message));
        } else if (answersEcho) {
            counterShown = rig.network.loop().nanoTime();
            port.send(
                    from,
                    MessageType.ECHO_RESPONSE
                            .builder()
                            .with(Ies.RECOVERY, restartCounter)
                            .build(message.sequence())
                            .encode());
        } else {
            datagrams.add(datagram);
        }
    }

    public static Message decode(byte[] datagram) {
        return ((Decoded.Parsed) Decoder.decode(datagram)).message();
    }

    /** What has arrived since the last call. */
    public List<Message> take() {
        List<Message> fresh = datagrams.subList(taken, datagrams.size()).stream()
                .map(ScriptedPeer::decode)
                .toList();
        taken = datagrams.size();
        return fresh;
    }

    /** The latest message of this type, or null. */
    public Message last(MessageType type) {
        for (int i = datagrams.size() - 1; i >= 0; i--) {
            if ((datagrams.get(i)[1] & 0xff) == type.code()) {
                return decode(datagrams.get(i));
            }
        }
        return null;
    }

    /** The TEID-C that the engine last gave in this type of message, or 0. */
    public int enginesTeid(MessageType type) {
        Message message = last(type);
        return message == null || !message.has(Ies.TEID_C)
                ? 0
                : message.require(Ies.TEID_C).intValue();
    }

    /** Sends a request, and returns the engine's immediate reply or null. */
    public Message request(Message.Builder request) {
        int before = datagrams.size();
        send(request.build(++sequence).encode());
        return datagrams.subList(before, datagrams.size()).stream()
                .map(ScriptedPeer::decode)
                .filter(reply -> reply.type() == request.type().reply() && reply.sequence() == sequence)
                .findFirst()
                .orElse(null);
    }

    /** Sends a request that must be answered at once, and returns the cause. */
    public int causeFor(Message.Builder request) {
        return request(request).require(Ies.CAUSE).value();
    }

    /** Answers the latest request of the matching type, and says whether there was one. */
    public boolean answer(Message.Builder reply) {
        Message request = Stream.of(MessageType.values())
                .filter(type -> type.reply() == reply.type())
                .map(this::last)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (request != null) {
            send(reply.build(request.sequence()).encode());
        }
        return request != null;
    }

    /** Sends its last datagram again, and says whether there was one. */
    public boolean repeat() {
        if (lastSent != null) {
            send(lastSent);
        }
        return lastSent != null;
    }

    /** Announces a restart that lies as far back as its Echo Responses allow, so perhaps before the procedure began. */
    public void restart() {
        restartQuietly(restartCounter + 1);
        announce(restartCounter);
    }

    /** PeerRestarts with this counter, and does not say so. */
    public void restartQuietly(int counter) {
        restartCounter = counter & 0xff;
        rig.invariants.restarted(endpoint, counterShown);
    }

    /** Sends an Echo Request with this restart counter, true or not. */
    public void announce(int counter) {
        request(MessageType.ECHO_REQUEST.builder().with(Ies.RECOVERY, counter));
    }

    /** Another program at its address sends an Echo Request with a counter of its own. */
    public void strayEcho() {
        try (Transport.Port stray = rig.network.bind(new Endpoint(endpoint.address(), 0), (from, datagram) -> {})) {
            stray.send(
                    Rig.MME,
                    MessageType.ECHO_REQUEST
                            .builder()
                            .with(Ies.RECOVERY, (restartCounter + 60) & 0xff)
                            .build(1)
                            .encode());
            rig.advance(Duration.ZERO);
        }
    }

    /** Cuts it off for just as long as the engine's next Echo lasts, and says whether that Echo was about to go. */
    public boolean outage(int seconds) {
        boolean beforeEcho = Duration.ofNanos(rig.network.loop().nanoTime()).toSeconds() % 60 == 59;
        if (beforeEcho) {
            rig.network.partition(endpoint.address());
            rig.seconds(seconds);
            rig.network.heal(endpoint.address());
        }
        return beforeEcho;
    }

    /** Sends these octets, and returns in hex what came back. */
    public List<String> exchange(String hex) {
        int before = datagrams.size();
        send(HexFormat.of().parseHex(hex.replace(" ", "")));
        return datagrams.subList(before, datagrams.size()).stream()
                .map(HexFormat.of()::formatHex)
                .toList();
    }

    public void send(byte[] datagram) {
        lastSent = datagram;
        rig.trace.add(new Rig.Sent(this, Bytes.of(datagram)));
        port.send(Rig.MME, datagram);
        rig.advance(Duration.ZERO);
    }
}
