package org.mmeengine.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.CsToPsCancelled;
import org.mmeengine.api.CsToPsCompleted;
import org.mmeengine.api.CsToPsFailed;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.Event;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdHandoverCompleted;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdRedirected;
import org.mmeengine.api.HrpdRedirectionFailed;
import org.mmeengine.api.HrpdReleaseDue;
import org.mmeengine.api.HrpdToEutranCompleted;
import org.mmeengine.api.HrpdToEutranFailed;
import org.mmeengine.api.HrpdToEutranTransfer;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.PsRelocationFailed;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.SrvccCancelled;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.SrvccPsAcknowledgeDue;
import org.mmeengine.api.SrvccPsCancelDue;
import org.mmeengine.api.SrvccPsRelocationDue;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.Transport;

/**
 * The promises of docs/reliability.md, checked from outside: from an engine's commands, events, datagrams and views.
 * For virtual time.
 */
public final class Invariants implements EngineObserver, Consumer<Event> {
    private static final Map<Class<?>, String> OUTCOMES = Map.ofEntries(
            Map.entry(SrvccCompleted.class, "ps-to-cs"),
            Map.entry(SrvccCancelled.class, "ps-to-cs"),
            Map.entry(SrvccFailed.class, "ps-to-cs"),
            Map.entry(CsToPsCompleted.class, "cs-to-ps"),
            Map.entry(CsToPsCancelled.class, "cs-to-ps"),
            Map.entry(CsToPsFailed.class, "cs-to-ps"),
            Map.entry(HrpdHandoverCompleted.class, "hrpd-handover"),
            Map.entry(HrpdHandoverFailed.class, "hrpd-handover"),
            Map.entry(HrpdRedirected.class, "redirection"),
            Map.entry(HrpdRedirectionFailed.class, "redirection"),
            Map.entry(HrpdToEutranCompleted.class, "to-eutran"),
            Map.entry(HrpdToEutranFailed.class, "to-eutran"));

    private final Map<UeId, Ledger> ledgers = new LinkedHashMap<>();
    private final Map<Long, Ledger> byTeid = new HashMap<>();
    private final Set<Due> repliesDue = new HashSet<>();
    private final List<String> violations = new ArrayList<>();
    private boolean faultsExpected;
    private long outcomes;

    /** The UEs that the present command or datagram has moved; null while a timer runs. */
    private Set<UeId> touched;

    private Due latest;

    private record Due(Endpoint peer, MessageType reply, int sequence) {}

    /** What has been seen of one UE. */
    private static final class Ledger {
        final Set<String> open = new HashSet<>();
        final List<Long> teids = new ArrayList<>();
        boolean commanded;
        boolean cancelled;
        boolean mscCompleted;
        boolean accessNodeCompleted;
        boolean relocating;
    }

    /** Makes the engine report here. */
    public MmeEngine.Builder watch(MmeEngine.Builder engine, Transport transport) {
        return engine.observer(this).listener(this).transport(new Tap(transport, this::receive, this::sent));
    }

    /** For a test that makes an action throw. */
    public void expectInternalErrors() {
        faultsExpected = true;
    }

    public long outcomes() {
        return outcomes;
    }

    /** Gives the command, and returns its refusal or null. */
    public CommandRefusedException submit(MmeEngine engine, Loop loop, UeId ue, Command command) {
        AtomicReference<CommandRefusedException> refusal = new AtomicReference<>();
        // One task, so that the books are written before any listener hears of the command's effects.
        loop.execute(() -> {
            touched = new HashSet<>(Set.of(ue));
            var unused = engine.submit(ue, command).whenComplete((taken, refused) -> {
                touched = null;
                refusal.set((CommandRefusedException) refused);
                if (refused == null) {
                    taken(ledger(ue), command);
                }
            });
        });
        return refusal.get();
    }

    private Ledger ledger(UeId ue) {
        return ledgers.computeIfAbsent(ue, key -> new Ledger());
    }

    private void taken(Ledger ue, Command command) {
        if (command instanceof StartSrvcc) {
            open(ue, "ps-to-cs");
        } else if (command instanceof CancelSrvcc || command instanceof ReleaseUe) {
            ue.cancelled = ue.open.contains("ps-to-cs");
        } else if (command instanceof PsRelocationFailed) {
            ue.relocating = false;
        } else if (command instanceof HrpdUplink uplink && uplink.handoverRequired()) {
            open(ue, "hrpd-handover");
        } else if (command instanceof RedirectHrpd) {
            open(ue, "redirection");
        }
    }

    private void open(Ledger ue, String procedure) {
        check(ue.open.add(procedure), "a " + procedure + " began before the last had its outcome");
    }

    @Override
    public void accept(Event event) {
        if (!(event instanceof UeEvent about)) {
            return;
        }
        Ledger ue = ledger(about.ue());
        if (event instanceof SrvccPrepared) {
            check(ue.open.contains("ps-to-cs") && !ue.commanded, "a handover command came twice, or after the outcome");
            check(!ue.cancelled, "a handover command followed a cancel");
            ue.commanded = true;
        } else if (event instanceof SrvccCompleted) {
            check(ue.commanded && ue.mscCompleted, "bearers were released without the MSC's completion");
        } else if (event instanceof HrpdReleaseDue) {
            check(ue.accessNodeCompleted, "a UE was released twice, or without the access node's completion");
            ue.accessNodeCompleted = false;
        } else if (event instanceof HrpdDownlink downlink && downlink.handoverStatus() == HandoverStatus.SUCCESS) {
            check(ue.open.contains("hrpd-handover"), "an HRPD handover command came after the outcome");
        } else if (event instanceof SrvccPsRelocationDue) {
            check(!ue.relocating, "a PS relocation began before the last had ended");
            ue.relocating = true;
        } else if (event instanceof SrvccPsCancelDue || event instanceof SrvccPsAcknowledgeDue) {
            check(ue.relocating, "a PS relocation ended twice");
            ue.relocating = false;
        } else if (event instanceof CsToPsRequested) {
            open(ue, "cs-to-ps");
        } else if (event instanceof HrpdToEutranTransfer) {
            ue.open.add("to-eutran");
        }
        String procedure = OUTCOMES.get(event.getClass());
        if (procedure != null) {
            end(ue, procedure, event);
        }
    }

    private void end(Ledger ue, String procedure, Event outcome) {
        outcomes++;
        check(ue.open.remove(procedure), outcome.type() + " is a second outcome");
        check(
                faultsExpected || !outcome.toString().contains("INTERNAL_ERROR"),
                outcome.type() + " for an internal error");
        if (procedure.equals("ps-to-cs")) {
            ue.teids.forEach(byTeid::remove);
            ue.teids.clear();
            ue.commanded = false;
            ue.cancelled = false;
            ue.mscCompleted = false;
        }
    }

    @Override
    public void stateChanged(StateChange change) {
        if (touched != null) {
            touched.add(change.ue());
            check(touched.size() == 1, "one command or datagram moved two UEs");
        }
    }

    @Override
    public void dropped(String reason) {
        if (reason.equals("stranger") || reason.equals("wrong-direction")) {
            repliesDue.remove(latest);
        }
    }

    private void receive(Endpoint from, byte[] datagram, Runnable deliver) {
        latest = null;
        touched = new HashSet<>();
        if (Decoder.decode(datagram) instanceof Decoded.Parsed parsed) {
            received(from, parsed.message());
            if (parsed.piggybacked() instanceof Decoded.Parsed second) {
                // Two messages may well be about two UEs, and either may be the one that is dropped.
                touched = null;
                repliesDue.remove(latest);
                received(from, second.message());
                repliesDue.remove(latest);
            }
        }
        deliver.run();
        touched = null;
    }

    private void received(Endpoint from, Message message) {
        if (message.type().reply() != null) {
            latest = new Due(from, message.type().reply(), message.sequence());
            repliesDue.add(latest);
        }
        Ledger addressee = byTeid.get(Integer.toUnsignedLong(message.teid()));
        if (message.type() == MessageType.PS_TO_CS_COMPLETE_NOTIFICATION && addressee != null) {
            addressee.mscCompleted = true;
        } else if (message.type() == MessageType.NOTIFICATION_REQUEST
                && HandoverIndicator.COMPLETE.equals(message.get(Ies.HANDOVER_INDICATOR))) {
            subscriber(message, Ies.SESSION_ID, Ies.SESSION_ID2).ifPresent(ue -> ue.accessNodeCompleted = true);
        }
    }

    private void sent(Endpoint to, byte[] datagram) {
        if (!(Decoder.decode(datagram) instanceof Decoded.Parsed parsed) || parsed.fault() != null) {
            violations.add("the engine sent a faulty message");
            return;
        }
        Message message = parsed.message();
        repliesDue.remove(new Due(to, message.type(), message.sequence()));
        if (message.type() == MessageType.PS_TO_CS_REQUEST) {
            Ledger ue = subscriber(message, Ies.IMSI, Ies.MEI).orElseThrow();
            ue.teids.add(message.require(Ies.TEID_C));
            byTeid.put(message.require(Ies.TEID_C), ue);
        }
    }

    private Optional<Ledger> subscriber(Message message, Ie<Imsi> imsi, Ie<Mei> mei) {
        return Optional.ofNullable(message.get(imsi))
                .map(UeId::of)
                .or(() -> Optional.ofNullable(message.get(mei)).map(UeId::of))
                .map(this::ledger);
    }

    private void check(boolean holds, String violation) {
        if (!holds && violations.size() < 10) {
            violations.add(violation);
        }
    }

    /** Lets every timer run out, releases the UEs that rest, closes the engine, and returns what was violated. */
    public List<String> finish(MmeEngine engine, VirtualTime time, Runnable closePeers) {
        time.advance(Duration.ofSeconds(55));
        boolean closed = engine.inspect().isCompletedExceptionally();
        for (var ue : List.copyOf(ledgers.entrySet())) {
            check(ue.getValue().open.isEmpty(), ue.getValue().open + " had no outcome");
            check(!ue.getValue().relocating, "a PS relocation never ended");
            if (!closed
                    && engine.view(ue.getKey())
                            .join()
                            .filter(view -> view.procedures().get(0).state().equals("pre-registered"))
                            .isPresent()) {
                submit(engine, time, ue.getKey(), new ReleaseUe());
            }
        }
        check(repliesDue.isEmpty(), "requests had no reply: " + repliesDue);
        EngineView left = closed
                ? new EngineView(Map.of(), Map.of(), false)
                : engine.inspect().join();
        left.tables().forEach((table, size) -> check(size == 0, table + " still has " + size));
        left.states()
                .forEach((chart, states) ->
                        states.forEach((state, size) -> check(size == 0, chart + " is left in " + state)));
        engine.close();
        closePeers.run();
        time.advance(Duration.ofSeconds(1));
        check(time.pendingTimers() == 0, "a timer outlived the engine");
        return violations;
    }
}
