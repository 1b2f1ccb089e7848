package org.mmeengine.app.lab.scenario.run.network;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Event;
import org.mmeengine.api.HrpdForwardingRequested;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdReleaseDue;
import org.mmeengine.api.HrpdSessionEnded;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.UeId;

/**
 * The user plane of a handover to HRPD (TS 29.276 13.2), in memory. The SGW knows only what the engine told the host, and
 * the HSGW only what an access node put on the wire, so a packet gets through only if the engine passed that on intact.
 * Use it on the loop.
 */
public final class S103 {
    private static final IpAddress SGW_ADDRESS = IpAddress.parse("127.0.3.1");

    /** Key and Sequence Number present, version 0 (RFC 2890 2); the payload is IPv4 (RFC 2784 2.4). */
    private static final int GRE_FLAGS_AND_PROTOCOL = 0x3000_0800;

    /** A UDP datagram with the text "data", from 192.0.2.80 to 198.51.100.7, on the discard port. */
    private static final byte[] USER_PACKET = Bytes.parse(
                    "450000200000000040118e42c0000250c6336407" + "00090009000c0000" + "64617461")
            .toArray();

    private final RunTrace trace;
    private final Map<UeId, HrpdForwardingRequested> atSgw = new HashMap<>();
    private final Map<Long, Integer> nextSequence = new HashMap<>();
    private final Map<Long, Integer> lastAtHsgw = new HashMap<>();

    public S103(RunTrace trace) {
        this.trace = trace;
    }

    /** Does what a host does with the events about forwarding. */
    public void follow(Event event) {
        if (event instanceof HrpdForwardingRequested request) {
            atSgw.put(request.ue(), request);
        } else if (event instanceof HrpdReleaseDue
                || event instanceof HrpdSessionEnded
                || (event instanceof HrpdHandoverFailed failed && failed.removeForwarding())) {
            atSgw.remove(((UeEvent) event).ue());
        }
    }

    public void forward(ScenarioStep.Forward step) {
        HrpdForwardingRequested request = atSgw.get(step.ue());
        Optional<Long> given = request == null ? Optional.empty() : keyOf(request.tunnels(), step.apn());
        if (request == null || given.isEmpty()) {
            throw new Mismatch(
                    "the SGW has no tunnel for " + step.apn(),
                    "a hrpd-forwarding-requested with it, and no release since",
                    "none");
        }
        long key = requireNonNullElse(step.greKey(), given.get());
        for (int i = 0; i < step.packets() && !trace.hasFailed(); i++) {
            int sequence = nextSequence.merge(key, 1, Integer::sum) - 1;
            byte[] packet = ByteBuffer.allocate(12 + USER_PACKET.length)
                    .putInt(GRE_FLAGS_AND_PROTOCOL)
                    .putInt((int) key)
                    .putInt(sequence)
                    .put(USER_PACKET)
                    .array();
            trace.capture(new Endpoint(SGW_ADDRESS, 0), new Endpoint(request.hsgwAddress(), 0), packet, true);
            trace.add(new LadderRow.Arrow(
                    trace.time(),
                    Scenario.SGW,
                    Scenario.HSGW,
                    LadderRow.Kind.DATA,
                    "downlink-data",
                    step.ue(),
                    "GRE",
                    JsonNodeFactory.instance
                            .objectNode()
                            .put("apn", step.apn().name())
                            .put("greKey", key)
                            .put("sequence", sequence),
                    ""));
            receiveAtHsgw(step, request.hsgwAddress(), ByteBuffer.wrap(packet));
        }
    }

    private static Optional<Long> keyOf(List<S103Tunnel> tunnels, Apn apn) {
        return tunnels.stream()
                .filter(tunnel -> tunnel.apn().equals(apn))
                .map(S103Tunnel::greKey)
                .findFirst();
    }

    private void receiveAtHsgw(ScenarioStep.Forward step, IpAddress address, ByteBuffer packet) {
        Message offer = offerFor(step.ue());
        long key = Integer.toUnsignedLong(packet.getInt(4));
        int sequence = packet.getInt(8);
        String expected = describe(
                offer.get(Ies.HSGW_ADDRESS),
                keyOf(offer.all(Ies.S103_TUNNEL), step.apn()).orElse(null),
                lastAtHsgw.getOrDefault(key, -1) + 1);
        String actual = describe(address, key, sequence);
        if (!expected.equals(actual)) {
            throw new Mismatch("the HSGW refuses a packet of " + step.apn(), expected, actual);
        }
        lastAtHsgw.put(key, sequence);
    }

    private static String describe(@Nullable IpAddress hsgw, @Nullable Long key, int sequence) {
        return "{hsgwAddress: " + hsgw + ", greKey: " + key + ", sequence: " + sequence + "}";
    }

    /** The latest message that offered tunnels for the UE. The host's request shows that there is one. */
    private Message offerFor(UeId ue) {
        for (int i = trace.capture.size() - 1; ; i--) {
            if (Decoder.decode(trace.capture.get(i).datagram().payload().toArray()) instanceof Decoded.Parsed parsed
                    && parsed.message().type() == MessageType.DIRECT_TRANSFER_REQUEST
                    && parsed.message().has(Ies.HSGW_ADDRESS)
                    && ue.equals(TracedMessage.ueNamedIn(parsed.message()))) {
                return parsed.message();
            }
        }
    }
}
