package org.mmeengine.testkit;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.Tai;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Timer;
import org.mmeengine.transport.Transport;

/** An HRPD access node on S101, for any MME. Its methods may be called from any thread that may use its transport. */
public final class SimulatedAccessNode implements AutoCloseable {
    private static final int MAX_SESSIONS = 4_000_000;
    private static final Retry ONCE = new Retry(Station.RETRY.t3(), 1);
    private static final Bytes CHANNEL_ASSIGNMENT = Bytes.parse("b2");

    private final Station station;

    /** The MME of each UE. */
    private final Map<UeId, Endpoint> sessions = new HashMap<>();

    /** The UEs for which it has sent HO Ready, with the timer for their arrival. */
    private final Map<UeId, Timer> expected = new HashMap<>();

    private volatile AccessNodeBehaviour behaviour =
            AccessNodeBehaviour.builder().build();
    private int lastGreKey = 0x2000;

    private SimulatedAccessNode(Transport transport, Endpoint bind) {
        station = new Station(transport, bind);
    }

    /** Starts one on a transport, which the caller closes after it. Port 0 takes any free port. */
    public static SimulatedAccessNode start(Transport transport, Endpoint bind) {
        SimulatedAccessNode node = new SimulatedAccessNode(transport, bind);
        node.station.start(node::receive, MessageType.DIRECT_TRANSFER_REQUEST, MessageType.NOTIFICATION_REQUEST);
        return node;
    }

    /** Its socket, with the real port. It also gives this address as the HSGW's. */
    public Endpoint endpoint() {
        return station.node.local();
    }

    /** Sets how it treats what arrives from now on. */
    public SimulatedAccessNode behave(AccessNodeBehaviour behaviour) {
        this.behaviour = requireNonNull(behaviour);
        return this;
    }

    /** What was wrong with the messages that it received: the first 100 findings. A sound MME leaves it empty. */
    public List<String> problems() {
        return station.problems();
    }

    /** Those of its latest 1,000 messages that are of a kind, oldest first and without repeats. {@code ReceivedMessage.class} gives all. */
    public <T extends ReceivedMessage> List<T> received(Class<T> kind) {
        return station.received.all(kind);
    }

    private void receive(Request request) {
        AccessNodeBehaviour how = behaviour;
        Imsi imsi = request.message().get(Ies.SESSION_ID);
        UeId ue = imsi != null ? UeId.of(imsi) : UeId.of(request.message().require(Ies.SESSION_ID2));
        station.received.add(ue, request.message());
        if (how.silent()) {
            return;
        }
        station.after(how.responseDelay(), () -> {
            if (how.rejectCause() != null) {
                request.reply(Cause.of(how.rejectCause()));
            } else if (request.message().type() == MessageType.NOTIFICATION_REQUEST) {
                notified(ue, request);
            } else {
                transferred(ue, request, how);
            }
        });
    }

    private void notified(UeId ue, Request request) {
        HandoverIndicator indicator = request.message().get(Ies.HANDOVER_INDICATOR);
        boolean redirection = HandoverIndicator.REDIRECTION.equals(indicator);
        station.check(
                redirection || HandoverIndicator.COMPLETE.equals(indicator),
                "a Notification Request was neither Redirection nor HO Complete");
        Endpoint oldMme = redirection ? sessions.replace(ue, request.from()) : sessions.remove(ue);
        request.reply(oldMme == null ? Cause.CONTEXT_NOT_FOUND : Cause.NOTIFICATION_ACCEPTED);
    }

    /** One with no Sector ID is the MME's answer to a UE on HRPD. */
    private void transferred(UeId ue, Request request, AccessNodeBehaviour how) {
        Message transfer = request.message();
        boolean required = HandoverIndicator.REQUIRED.equals(transfer.get(Ies.HANDOVER_INDICATOR));
        station.check(required || !transfer.has(Ies.PDN_TUNNEL), "PDN tunnels came without HO Required");
        station.check(
                ue.imsi() == null || !transfer.has(Ies.UNAUTHENTICATED_IMSI),
                "an Unauthenticated IMSI came with a Session ID");
        if (required && !transfer.has(Ies.SECTOR_ID)) {
            station.problem("HO Required came without a Sector ID");
            request.reply(Cause.CONDITIONAL_IE_MISSING.blaming(Ies.SECTOR_ID.type(), 0));
            return;
        }
        if (!transfer.has(Ies.SECTOR_ID)) {
            request.reply(sessions.containsKey(ue) ? Cause.ACCEPTED : Cause.CONTEXT_NOT_FOUND);
            return;
        }
        if (sessions.size() >= MAX_SESSIONS && !sessions.containsKey(ue)) {
            request.reply(Cause.NO_RESOURCES);
            return;
        }
        sessions.put(ue, request.from());
        request.reply(Cause.ACCEPTED);
        if (required) {
            prepare(ue, transfer.all(Ies.PDN_TUNNEL), how);
        } else if (how.answersUplinks()) {
            send(ue, transfer(ue, transfer.require(Ies.S101_CONTAINER)));
        }
    }

    private void prepare(UeId ue, List<Pdn> pdns, AccessNodeBehaviour how) {
        Message.Builder answer = transfer(ue, CHANNEL_ASSIGNMENT);
        stopExpecting(ue);
        if (how.handoverFails()) {
            send(ue, answer.with(Ies.HANDOVER_INDICATOR, HandoverIndicator.FAILURE));
            return;
        }
        if (how.forwarding() && !pdns.isEmpty()) {
            List<S103Tunnel> tunnels = new ArrayList<>();
            pdns.forEach(pdn -> tunnels.add(new S103Tunnel(pdn.apn(), Integer.toUnsignedLong(++lastGreKey))));
            answer.withAll(Ies.S103_TUNNEL, tunnels)
                    .with(Ies.HSGW_ADDRESS, endpoint().address());
        }
        send(ue, answer.with(Ies.HANDOVER_INDICATOR, HandoverIndicator.READY));
        Duration wait = how.completeAfter();
        expected.put(ue, wait == null ? () -> {} : station.loop.schedule(wait, () -> complete(ue)));
    }

    private boolean stopExpecting(UeId ue) {
        Timer arrival = expected.remove(ue);
        if (arrival != null) {
            arrival.cancel();
        }
        return arrival != null;
    }

    /** The UE has reached HRPD: sends HO Complete, if it has sent HO Ready for that UE. */
    public void ueArrives(UeId ue) {
        station.loop.execute(() -> complete(ue));
    }

    private void complete(UeId ue) {
        if (stopExpecting(ue)) {
            send(
                    ue,
                    message(MessageType.NOTIFICATION_REQUEST, ue)
                            .with(Ies.HANDOVER_INDICATOR, HandoverIndicator.COMPLETE));
            sessions.remove(ue);
        }
    }

    /** Tunnels an HRPD message to a UE, through the MME that last spoke for it. For an unknown UE it does nothing. */
    public void downlink(UeId ue, Bytes container) {
        station.loop.execute(() -> send(ue, transfer(ue, container)));
    }

    /** Tunnels an E-UTRAN message from a UE on HRPD to an MME. */
    public void transferToEutran(Endpoint mme, UeId ue, Tai tai, Bytes container) {
        station.loop.execute(() -> {
            if (sessions.size() < MAX_SESSIONS) {
                sessions.put(ue, mme);
            }
            send(ue, transfer(ue, container).with(Ies.TAI, tai));
        });
    }

    private static Message.Builder message(MessageType type, UeId ue) {
        return type.builder().with(Ies.SESSION_ID, ue.imsi()).with(Ies.SESSION_ID2, ue.mei());
    }

    private static Message.Builder transfer(UeId ue, Bytes container) {
        return message(MessageType.DIRECT_TRANSFER_REQUEST, ue).with(Ies.S101_CONTAINER, container);
    }

    private void send(UeId ue, Message.Builder request) {
        Endpoint mme = sessions.get(ue);
        if (mme != null) {
            station.node.request(
                    mme,
                    request,
                    request.type() == MessageType.DIRECT_TRANSFER_REQUEST ? ONCE : Station.RETRY,
                    result -> {});
        }
    }

    /** Forgets every UE, raises its restart counter, and sends an Echo Request to the MMEs that have called on it. */
    public void restart() {
        station.loop.execute(() -> {
            forget();
            station.restart();
        });
    }

    private void forget() {
        expected.values().forEach(Timer::cancel);
        expected.clear();
        sessions.clear();
    }

    @Override
    public void close() {
        station.close(this::forget);
    }
}
