package org.mmeengine.rig;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.mmeengine.api.CsToPsRequestExpired;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.api.HandoverCommandWithdrawn;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdHandoverCompleted;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdRedirected;
import org.mmeengine.api.HrpdRedirectionFailed;
import org.mmeengine.api.HrpdToEutranCompleted;
import org.mmeengine.api.HrpdToEutranFailed;
import org.mmeengine.api.HrpdToEutranTransfer;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.OnStoreFailure;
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
import org.mmeengine.api.Submission;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.Transport;

/**
 * The promises of docs/reliability.md, checked from outside: from an engine's commands, events, datagrams and views.
 * For virtual time.
 */
public final class Invariants implements Recorder {
    /** Longer than any timer that judges a peer. */
    static final Duration PAUSE = Duration.ofSeconds(11);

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
    private Completions completions = new Completions(this::check);
    private final PeerRestarts restarts = new PeerRestarts(this::check);
    private final Set<Due> repliesDue = new HashSet<>();
    private final List<String> violations = new ArrayList<>();
    private final List<Consumer<Event>> host = new ArrayList<>();
    private final Deque<Envelope> latestEvents = new ArrayDeque<>();
    private EngineProcess process;
    private Loop time;
    private Crashes crashes;
    private long commands;

    /** Gives again the command whose answer a crash swallowed. Events wait for it, as its answer comes first in the books. */
    private Runnable retry;

    private final List<Envelope> awaitingRetry = new ArrayList<>();

    /** The UE events that the engine has made, and that it has told, since the store last broke. */
    private long eventsMade;

    private long eventsTold;

    /** A store that recovers gives many answers before the events between them. These put each in its place in the books. */
    private final List<Answer> answersAhead = new ArrayList<>();

    private final Set<String> cancelledAttempts = new HashSet<>();

    private record Answer(long afterEvents, long number, Runnable book) {}

    private Progress progress;
    private OnStoreFailure policy = OnStoreFailure.CONTINUE;
    private boolean faultsExpected;
    private long outcomes;

    /** The UEs that the present command or datagram has moved; null while a timer runs. */
    private Set<UeId> touched;

    private Due latest;

    private record Due(Endpoint peer, MessageType reply, int sequence) {}

    /** What has been seen of one UE. */
    private static final class Ledger {
        /** An attempt and the one that supersedes it are both here until the first outcome is read. */
        final List<String> open = new ArrayList<>();

        /** The command's number. The answer to a cancel passes a hold, and so overtakes the refusal of an earlier command. */
        long lastTaken;

        boolean commanded;
        boolean cancelled;
        boolean relocating;
    }

    /** Makes the engine report here. */
    public MmeEngine.Builder watch(MmeEngine.Builder engine, Transport transport) {
        process = new EngineProcess(transport);
        time = transport.loop();
        return engine.observer(this)
                .envelopeListener(this::told)
                .transport(new Tap(process, this::receive, this::sent));
    }

    /** Checks the promises of progress too, for a watched engine with the default timers. Gives it the policy. */
    public void demandProgress(MmeEngine.Builder watched, OnStoreFailure policy) {
        this.policy = policy;
        progress = new Progress(
                this::check,
                time,
                process::timePaused,
                () -> process.timePaused() + (crashes == null ? 0 : crashes.timeExcused()));
        watched.observer(progress).onStoreFailure(policy);
    }

    boolean holds() {
        return policy == OnStoreFailure.HOLD;
    }

    void storeBreaks() {
        eventsMade = 0;
        eventsTold = 0;
    }

    private boolean isTroubled() {
        return crashes != null && crashes.isTroubled();
    }

    private boolean lacksSomethingUnmarked() {
        return crashes == null ? process.writeHangs() : crashes.lacksSomethingUnmarked();
    }

    /** Starts the watched engine on a store, and gives it and each that follows a crash to the caller. */
    public Crashes durable(MmeEngine.Builder watched, Consumer<MmeEngine> onStart) {
        crashes = new Crashes(this, watched, time, onStart);
        crashes.start();
        return crashes;
    }

    /** The listener gets each event once, as a host does that skips the ids that it has had. */
    public void listen(Consumer<Event> listener) {
        host.add(listener);
    }

    void killed(boolean repliesLost, boolean whole) {
        touched = null;
        if (progress != null) {
            progress.killed();
        }
        if (!whole) {
            // The gap in the ids tells the host that its attempts are over.
            ledgers.clear();
            latestEvents.clear();
            repliesDue.clear();
            answersAhead.clear();
            eventsTold = eventsMade;
            completions = new Completions(this::check);
        }
        // A request that a procedure holds is still due its answer. Any other is answered when it comes again.
        repliesDue.removeIf(due -> repliesLost
                || (due.reply != MessageType.CS_TO_PS_RESPONSE
                        && due.reply != MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE));
    }

    void restartedWith(MmeEngine engine, int counterBefore, boolean whole) {
        check(
                (engine.restartCounter() == counterBefore) == whole,
                whole
                        ? "peers were told of a restart although the store was whole"
                        : "a store that was behind was taken for whole");
        if (retry != null) {
            retry.run();
        }
    }

    private boolean losesWhatItTakes() {
        return crashes != null && crashes.losesWhatItTakes();
    }

    private int life() {
        return crashes == null ? 0 : crashes.count();
    }

    public EngineProcess process() {
        return process;
    }

    /** The truth: this peer restarted, at this time of the loop. */
    public void restarted(Endpoint peer, long time) {
        restarts.happened(peer, time);
    }

    public List<String> violations() {
        return violations;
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
            Submission submission =
                    new Submission(ue, command, null, crashes == null ? null : "key-" + commands++, null);
            if (losesWhatItTakes()) {
                int life = life();
                var unused = engine.submit(submission)
                        .thenRun(() -> check(life != life(), "a command was answered before it was stored"));
                return;
            }
            touched = new HashSet<>(Set.of(ue));
            completions.given(ue, command);
            if (progress != null && !holds() && command instanceof StartSrvcc start && start.emergency()) {
                progress.emergencyGiven(ue);
            }
            give(engine, submission, refusal);
        });
        return refusal.get();
    }

    private void give(MmeEngine engine, Submission submission, AtomicReference<CommandRefusedException> refusal) {
        int life = life();
        Ledger ue = ledger(submission.ue());
        Command command = submission.command();
        boolean troubled = isTroubled();
        long place = eventsMade;
        long number = commands;
        retry = troubled ? null : () -> give(crashes.engine(), submission, refusal);
        var unused = engine.submit(submission).whenComplete((taken, refused) -> {
            if (life != life()) {
                return;
            }
            retry = null;
            touched = null;
            refusal.set((CommandRefusedException) refused);
            Runnable book = () -> answered(ue, command, number, (CommandRefusedException) refused);
            if (troubled) {
                answersAhead.add(new Answer(place, number, book));
                answersAhead.sort(Comparator.comparingLong(Answer::afterEvents).thenComparingLong(Answer::number));
                bookAnswers();
                if (refused == null && command instanceof CancelSrvcc && isTroubled()) {
                    cancelledAttempts.add(taken.orElseThrow());
                }
            } else {
                book.run();
            }
            List<Envelope> waited = List.copyOf(awaitingRetry);
            awaitingRetry.clear();
            waited.forEach(envelope -> time.sideline().execute(() -> told(envelope)));
        });
        if (troubled) {
            time.execute(() -> touched = null);
        }
    }

    private void bookAnswers() {
        while (!answersAhead.isEmpty() && answersAhead.get(0).afterEvents <= eventsTold) {
            answersAhead.remove(0).book.run();
        }
    }

    private void answered(Ledger ue, Command command, long number, CommandRefusedException refusal) {
        if (refusal == null) {
            ue.lastTaken = Math.max(ue.lastTaken, number);
            taken(ue, command);
        } else if (refusal.kind() == CommandRefusedException.Kind.WRONG_STATE && number >= ue.lastTaken) {
            check(
                    !isRetry(ue, command, refusal.state()),
                    command.type() + " was stuck behind an attempt that the host has given up");
        }
    }

    /** A second SRVCC must wait for the host's cancel (TS 23.216 8.1.3), and a UE that is on HRPD asks for nothing. */
    private static boolean isRetry(Ledger ue, Command command, String state) {
        if (command instanceof StartSrvcc) {
            return ue.cancelled;
        }
        return !state.equals("releasing")
                && (command instanceof RedirectHrpd
                        || (command instanceof HrpdUplink uplink && uplink.handoverRequired()));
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
        ue.open.add(procedure);
    }

    private void told(Envelope envelope) {
        check(!lacksSomethingUnmarked(), "an event was told before it was stored");
        if (retry != null) {
            awaitingRetry.add(envelope);
        } else if (latestEvents.isEmpty()
                || envelope.id() > latestEvents.getLast().id()) {
            check(
                    latestEvents.isEmpty()
                            || envelope.id() == latestEvents.getLast().id() + 1,
                    "an event was lost");
            latestEvents.addLast(envelope);
            if (latestEvents.size() > 4096) {
                latestEvents.removeFirst();
            }
            check(
                    !(envelope.event() instanceof SrvccPrepared && cancelledAttempts.contains(envelope.attempt())),
                    "a handover command followed a cancel");
            accept(envelope.event());
            if (progress != null && OUTCOMES.containsKey(envelope.event().getClass())) {
                progress.outcomeTold(envelope.attempt());
            }
            eventsTold += envelope.event() instanceof UeEvent ? 1 : 0;
            bookAnswers();
            host.forEach(listener -> listener.accept(envelope.event()));
        } else {
            check(
                    latestEvents.contains(envelope) || envelope.event() instanceof CsToPsRequestExpired,
                    "an id was used for two events");
        }
    }

    private void accept(Event event) {
        restarts.told(event);
        if (!(event instanceof UeEvent about)) {
            return;
        }
        // Timers count the first moments for which an event waits for the store.
        completions.told(
                about,
                crashes != null && crashes.wasEverFaulty(),
                time.nanoTime() - (crashes != null && crashes.wasEverFaulty() ? 250_000_000 : 0));
        Ledger ue = ledger(about.ue());
        if (event instanceof SrvccPrepared) {
            check(ue.open.contains("ps-to-cs") && !ue.commanded, "a handover command came twice, or after the outcome");
            check(!ue.cancelled, "a handover command followed a cancel");
            ue.commanded = true;
        } else if (event instanceof HandoverCommandWithdrawn) {
            ue.commanded |= ue.open.contains("ps-to-cs");
        } else if (event instanceof SrvccCompleted) {
            check(ue.commanded, "a handover completed without its command");
        } else if (event instanceof HrpdDownlink downlink && downlink.handoverStatus() == HandoverStatus.SUCCESS) {
            check(ue.open.contains("hrpd-handover"), "an HRPD handover command came after the outcome");
        } else if (event instanceof SrvccPsRelocationDue) {
            check(!ue.relocating, "a PS relocation began before the last had ended");
            ue.relocating = true;
        } else if (event instanceof SrvccPsCancelDue || event instanceof SrvccPsAcknowledgeDue) {
            check(ue.relocating, "a PS relocation ended twice");
            ue.relocating = false;
        } else if (event instanceof CsToPsRequested || event instanceof CsToPsRequestExpired) {
            check(!ue.open.contains("cs-to-ps"), "a cs-to-ps began before the last had its outcome");
            open(ue, "cs-to-ps");
        } else if (event instanceof HrpdToEutranTransfer && !ue.open.contains("to-eutran")) {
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

            ue.commanded = false;
            ue.cancelled = false;
        }
    }

    @Override
    public void event(ObservedAttempt attempt, UeEvent event) {
        eventsMade++;
    }

    @Override
    public void command(UeId ue, ObservedAttempt attempt, Command command, CommandRefusedException refusal) {}

    @Override
    public void message(UeId ue, ObservedAttempt attempt, Direction direction, Endpoint peer, Message message) {}

    @Override
    public void transition(ObservedAttempt attempt, StateChange change) {}

    @Override
    public void milestone(ObservedAttempt attempt, Milestone milestone, Outcome outcome) {}

    @Override
    public void stateChanged(StateChange change) {
        if (!losesWhatItTakes()) {
            restarts.moved(change, process.loop().nanoTime());
        }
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
        touched = losesWhatItTakes() ? null : new HashSet<>();
        if (!losesWhatItTakes() && Decoder.decode(datagram) instanceof Decoded.Parsed parsed) {
            received(from, parsed);
            if (parsed.piggybacked() instanceof Decoded.Parsed second) {
                // Two messages may well be about two UEs, and either may be the one that is dropped.
                touched = null;
                repliesDue.remove(latest);
                received(from, second);
                repliesDue.remove(latest);
            }
        }
        deliver.run();
        touched = null;
    }

    private void received(Endpoint from, Decoded.Parsed parsed) {
        Message message = parsed.message();
        if (message.type().reply() != null) {
            latest = new Due(from, message.type().reply(), message.sequence());
            repliesDue.add(latest);
        }
        if (parsed.fault() == null) {
            completions.received(from, message, process.arrival(), isTroubled());
        }
    }

    private void sent(Endpoint to, byte[] datagram) {
        if (!(Decoder.decode(datagram) instanceof Decoded.Parsed parsed) || parsed.fault() != null) {
            violations.add("the engine sent a faulty message");
            return;
        }
        Message message = parsed.message();
        if (crashes != null && crashes.isDown()) {
            return;
        }
        check(
                !lacksSomethingUnmarked() || message.type().code() <= 3,
                "a datagram left before what it rests on was stored");
        repliesDue.remove(new Due(to, message.type(), message.sequence()));
        completions.sent(to, message);
        if (progress != null) {
            progress.sent(message);
        }
    }

    private void check(boolean holds, String violation) {
        if (!holds && violations.size() < 10) {
            violations.add(violation);
        }
    }

    /** Lets every timer run out, releases the UEs that rest, closes the engine, and returns what was violated. */
    public List<String> finish(MmeEngine first, VirtualTime time, Runnable closePeers) {
        if (process.isPaused()) {
            time.advance(PAUSE);
            process.resume();
        }
        if (crashes != null) {
            crashes.settle();
        }
        // With progress, also an Echo and the time that a breaker takes to close.
        time.advance(Duration.ofSeconds(progress == null ? 55 : 85));
        MmeEngine engine = crashes == null ? first : crashes.engine();
        completions.finish();
        boolean closed = engine.inspect().isCompletedExceptionally();
        if (progress != null && !closed) {
            progress.finish(engine);
        }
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
        left.tables()
                .forEach((table, size) -> check(
                        size == 0 || Set.of("idempotency-keys", "dns-names").contains(table),
                        table + " still has " + size));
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
