package org.mmeengine.internal.hrpd;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdToEutranAnswer;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.S101Settings;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.RequestHandler;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.internal.procedure.InterfaceHandler;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** The S101 interface: the tables of its procedures, and the way from commands and requests to them. */
public final class S101 implements InterfaceHandler, RequestHandler {
    private static final int SLICE = 256;

    final EngineContext context;
    final GtpNode node;
    final Retry retry;

    /** A Direct Transfer Request is never sent again (TS 29.276 7.4). */
    final Retry once;

    final AccessNodes accessNodes;
    final Machine sessionChart;
    final Machine toEutranChart;
    final NavigableMap<UeId, HrpdSession> sessions = new TreeMap<>();
    final NavigableMap<UeId, HrpdToEutran> toEutran = new TreeMap<>();

    /** The key of the youngest session that the store gave. */
    private long lastRestored;

    public S101(EngineContext context, S101Settings settings, GtpNode node) {
        this.context = context;
        this.node = node;
        retry = new Retry(settings.t3(), settings.maxSends());
        once = new Retry(settings.t3(), 1);
        accessNodes = new AccessNodes(node.peers(), retry);
        Map<String, Duration> timeouts = timeouts(settings);
        sessionChart = context.admission().counting(context.load("hrpd-session", HrpdSession.class, timeouts));
        toEutranChart = context.admission().counting(context.load("hrpd-to-eutran", HrpdToEutran.class, timeouts));
        node.peers().limitPathDown(settings.pathDownLimit());
        configure(settings.accessNodes());
        node.serve(this, MessageType.DIRECT_TRANSFER_REQUEST, MessageType.NOTIFICATION_REQUEST);
    }

    /** The durations of the charts' timers. */
    public static Map<String, Duration> timeouts(S101Settings settings) {
        return Map.of("handover-timeout", settings.handoverTimeout(), "release-delay", settings.releaseDelay());
    }

    @Override
    public @Nullable Attempt submit(UeId ue, Command command, @Nullable String bound) {
        if (command instanceof HrpdUplink uplink) {
            Endpoint accessNode = accessNodes.of(uplink.sectorId(), accessNodeOf(ue));
            Check.that(
                    uplink.unauthenticatedImsi() == null || ue.mei() != null,
                    "unauthenticatedImsi",
                    "is only for an imei- UE");
            open(ue, accessNode, uplink.handoverRequired());
            return deliver(ue, uplink.handoverRequired() ? "handover-required" : command.type(), command, bound);
        }
        if (command instanceof RedirectHrpd redirect) {
            Check.that(
                    node.peers().canUse(redirect.accessNode()),
                    "accessNode",
                    "must be an address that the S101 socket can reach");
            open(ue, redirect.accessNode(), true);
        } else if (command instanceof HrpdToEutranAnswer && toEutran.containsKey(ue)) {
            toEutran.get(ue).requireRoomForTransfer();
        }
        return deliver(ue, command.type(), command, bound);
    }

    /** Admits what the command starts, and opens a session if the UE has none. An imei- UE is an emergency. */
    private void open(UeId ue, Endpoint accessNode, boolean startsProcedure) {
        boolean urgent = ue.mei() != null;
        HrpdSession session = InterfaceHandler.settled(sessions.get(ue));
        if (session == null) {
            Check.that(urgent || ue.imsi() != null, "ue", "must be an imsi- or imei- UE");
            context.admission().admitSession(node, urgent, sessions.size(), startsProcedure);
            session = new HrpdSession(this, ue, accessNode);
            sessions.put(ue, session);
            session.start(null);
            return;
        }
        session.requireRoomForTransfer();
        if (startsProcedure) {
            context.admission().admit(node, urgent);
        } else if (session.isAtRest()) {
            context.admission().admitMessage(node);
        }
    }

    @Override
    public void serve(Request request) {
        Message message = request.message();
        UeId ue = requireNonNull(subject(message));
        String trigger = trigger(message);
        try {
            S101Procedure procedure = addressee(ue, request, trigger);
            if (procedure == null) {
                request.reply(Cause.CONTEXT_NOT_FOUND);
                return;
            }
            // Only these can come any number of times, each with an event.
            if (trigger.equals("downlink") || (trigger.equals("ho-failure") && procedure.isAtRest())) {
                context.admission().admitMessage(node);
            }
            procedure.offer(trigger, request, Cause.SYSTEM_FAILURE);
        } catch (CommandRefusedException overload) {
            request.reply(Cause.NO_RESOURCES);
        }
    }

    private static @Nullable UeId subject(Message request) {
        return InterfaceHandler.named(request.get(Ies.SESSION_ID), request.get(Ies.SESSION_ID2));
    }

    @Override
    public MessageObserver observerOf(Message request) {
        UeId ue = subject(request);
        List<Procedure> held = ue == null ? List.of() : held(ue);
        return held.isEmpty()
                ? context.observers().messageObserver(ue, null)
                : held.get(0).messageObserver();
    }

    @Override
    public @Nullable Endpoint expectedSender(Message request) {
        UeId ue = subject(request);
        return ue == null
                ? null
                : held(ue).stream().findFirst().map(Procedure::peer).orElse(null);
    }

    /** In a Direct Transfer, any other Handover Indicator is ignored as a spare one is (TS 29.274 7.7.8). */
    private static String trigger(Message request) {
        HandoverIndicator indicator = request.get(Ies.HANDOVER_INDICATOR);
        if (request.type() == MessageType.NOTIFICATION_REQUEST) {
            return HandoverIndicator.COMPLETE.equals(indicator) ? "ho-complete" : "notification";
        }
        if (HandoverIndicator.READY.equals(indicator)) {
            return "ho-ready";
        }
        return HandoverIndicator.FAILURE.equals(indicator) ? "ho-failure" : "downlink";
    }

    /** A Direct Transfer with a TAI comes from a UE on HRPD, and so do those that follow it. */
    private @Nullable S101Procedure addressee(UeId ue, Request request, String trigger) {
        if (trigger.equals("downlink")) {
            HrpdToEutran transfer = InterfaceHandler.settled(toEutran.get(ue));
            boolean underWay = transfer != null && !transfer.hasArrived();
            if (transfer != null && underWay && transfer.takes(request)) {
                return transfer;
            }
            if (request.message().has(Ies.TAI)) {
                return openToEutran(ue, node.peers().behind(request.from()), transfer);
            }
            if (underWay) {
                return null;
            }
        }
        HrpdSession session = sessions.get(ue);
        return session != null && session.takes(request) ? InterfaceHandler.settled(session) : null;
    }

    private HrpdToEutran openToEutran(UeId ue, Endpoint accessNode, @Nullable HrpdToEutran earlier) {
        context.admission().require(node.peers().canUse(accessNode), "temporary-peers");
        context.admission().admit(node, false);
        if (earlier != null) {
            earlier.fire("superseded", Result.failed(FailureReason.SUPERSEDED));
        }
        HrpdToEutran transfer = new HrpdToEutran(this, ue, accessNode);
        toEutran.put(ue, transfer);
        transfer.start(null);
        return transfer;
    }

    /** The access node of the UE's session, which a new MME needs for redirection. */
    public @Nullable Endpoint accessNodeOf(UeId ue) {
        HrpdSession session = sessions.get(ue);
        return session == null ? null : session.peer();
    }

    @Override
    public List<Procedure> held(UeId ue) {
        return InterfaceHandler.present(sessions.get(ue), toEutran.get(ue));
    }

    @Override
    public @Nullable UeId after(@Nullable UeId ue) {
        return InterfaceHandler.earlier(InterfaceHandler.after(ue, sessions), InterfaceHandler.after(ue, toEutran));
    }

    @Override
    public List<Procedure> restore() {
        List<Procedure> busy = new ArrayList<>();
        context.journal().read(RecordKind.SESSION, in -> {
            lastRestored = in.key();
            restore(new HrpdSession(this, in), in, sessions, busy);
        });
        context.journal()
                .read(RecordKind.HRPD_TO_EUTRAN, in -> restore(new HrpdToEutran(this, in), in, toEutran, busy));
        return busy;
    }

    private <P extends S101Procedure> void restore(
            P procedure, RecordReader rest, Map<UeId, P> table, List<Procedure> busy) {
        table.put(procedure.ue, procedure);
        if (rest.hasMore() && rest.flag()) {
            // Once the start is over, and events have their ids again.
            context.loop().execute(() -> procedure.reportLostTransfer(procedure.equals(table.get(procedure.ue))));
        }
        if (!procedure.isAtRest()) {
            busy.add(procedure);
        }
    }

    /** Ends the sessions at rest that an earlier run began, in slices and at the pace of the host. */
    public void endRestoredSessions(@Nullable UeId after, Runnable then) {
        UeId last = after;
        for (int left = context.events().isHalfFull() ? 0 : SLICE; left > 0; left--) {
            last = InterfaceHandler.after(last, sessions);
            if (last == null) {
                then.run();
                return;
            }
            HrpdSession session = requireNonNull(sessions.get(last));
            if (session.key <= lastRestored && session.isAtRest()) {
                session.abort(FailureReason.ENGINE_RESTARTED);
            }
        }
        UeId reached = last;
        context.loop().schedule(Duration.ofMillis(1), () -> endRestoredSessions(reached, then));
    }

    @Override
    public List<PeerView> peers() {
        return accessNodes.views();
    }

    public void configure(List<AccessNode> next) {
        accessNodes.configure(next);
    }

    @Override
    public void count(Map<String, Integer> tables) {
        tables.put("s101-sessions", sessions.size());
        tables.put("hrpd-to-eutran", toEutran.size());
    }

    @Override
    public void close() {
        InterfaceHandler.abortAll(sessions.values());
        InterfaceHandler.abortAll(toEutran.values());
    }
}
