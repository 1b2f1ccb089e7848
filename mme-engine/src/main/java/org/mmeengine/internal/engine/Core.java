package org.mmeengine.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.ProcedureView;
import org.mmeengine.api.Selection;
import org.mmeengine.api.UeView;
import org.mmeengine.internal.admission.Admission;
import org.mmeengine.internal.chart.Interpreter;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.events.EventQueue;
import org.mmeengine.internal.events.Observers;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.hrpd.S101;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.internal.procedure.InterfaceHandler;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.srvcc.Sv;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;
import org.slf4j.LoggerFactory;

/** The engine's state, which only the loop touches once it has started. */
public final class Core {
    /** The name under which operators know the engine's own log. */
    static final String LOGGER = "org.mmeengine.MmeEngine";

    private static final Duration IDLE_POLL = Duration.ofMillis(20);

    public final EngineContext context;
    public final @Nullable GtpNode svNode;
    public final @Nullable GtpNode s101Node;
    final Commands commands;
    private final PauseTolerantLoop loop;
    private final Map<Endpoint, GtpNode> nodes = new LinkedHashMap<>();
    private final List<InterfaceHandler> interfaces = new ArrayList<>();
    private final @Nullable Sv sv;
    private final @Nullable S101 s101;
    public final CompletableFuture<@Nullable Void> idle = new CompletableFuture<>();
    public volatile int restartCounter;
    private final PersistentState state;
    private boolean active;
    private boolean closed;
    private @Nullable DnsSettings dns;

    Core(Config config, Transport transport, PersistentState state, List<Consumer<? super Envelope>> listeners) {
        this.state = state;
        Journal journal = state.journal;
        loop = new PauseTolerantLoop(transport.loop(), journal);
        SparseLog log = new SparseLog(LOGGER, loop::nanoTime);
        Observers observers = new Observers(config.observers(), log);
        EventQueue events = new EventQueue(
                transport.loop(),
                listeners,
                config.eventBuffer(),
                config.limits().eventBacklog(),
                journal,
                observers);
        RandomGenerator random = transport.random();
        Interpreter interpreter = new Interpreter(loop, loop::deadline, config.runtime(), config.charts());
        context = new EngineContext(
                loop,
                random,
                interpreter,
                new Admission(config.limits(), loop, events, observers, journal, interpreter),
                events,
                observers,
                log,
                journal,
                attemptIds(random));
        Function<Endpoint, GtpNode> newNode = bind -> new GtpNode(
                new ForwardingTransport(transport) {
                    @Override
                    public Loop loop() {
                        return loop;
                    }
                },
                bind,
                config.limits(),
                config.trustedNetworks(),
                observers,
                events::emit,
                events::isHalfFull,
                journal,
                nodes.size());
        if (config.sv() != null) {
            dns = config.sv().dns();
            svNode = nodes.computeIfAbsent(config.sv().bind(), newNode);
            sv = new Sv(context, config.sv(), svNode, config.mscSelector(), config.resolverFor(dns), config.breakers());
            interfaces.add(sv);
        } else {
            svNode = null;
            sv = null;
        }
        if (config.s101() != null) {
            s101Node = nodes.computeIfAbsent(config.s101().bind(), newNode);
            s101 = new S101(context, config.s101(), s101Node);
            interfaces.add(s101);
        } else {
            s101Node = null;
            s101 = null;
        }
        nodes().forEach(node -> node.peers().echoEvery(config.echoInterval()));
        commands = new Commands(context, config.limits(), sv, s101, this::proceduresOf);
    }

    /** 64 random bits for the run, and a count. */
    private static Supplier<String> attemptIds(RandomGenerator random) {
        String run = Long.toUnsignedString(random.nextLong(), Character.MAX_RADIX) + "-";
        AtomicLong count = new AtomicLong();
        return () -> run + count.incrementAndGet();
    }

    /** Takes back what is stored, starts the sockets, and lets each open procedure's chart say how it goes on. */
    void start() {
        List<Procedure> open = new ArrayList<>();
        Runnable retell;
        Renewals renewals;
        try {
            requireNone(sv, "Sv", RecordKind.CALL, RecordKind.CS_TO_PS);
            requireNone(s101, "S101", RecordKind.SESSION, RecordKind.HRPD_TO_EUTRAN);
            nodes().forEach(GtpNode::restore);
            interfaces.forEach(handler -> open.addAll(handler.restore()));
            commands.idempotency.restore();
            renewals = new Renewals(context.journal(), loop);
            retell = context.events().restore(state.resumed);
        } catch (RuntimeException e) {
            context.journal().abandon();
            throw e;
        }
        active = true;
        context.journal().start();
        retell.run();
        announce(restartCounter);
        open.stream().map(Procedure::attempt).filter(Objects::nonNull).forEach(context.observers()::resumed);
        open.forEach(renewals::resume);
    }

    private void announce(int counter) {
        restartCounter = counter;
        state.store(counter);
        nodes().forEach(node -> node.start(counter));
    }

    /** Completes the future when the event buffer has started afresh. */
    public void discardState(CompletableFuture<@Nullable Void> reopened) {
        if (!state.resumed) {
            reopened.complete(null);
            return;
        }
        state.resumed = false;
        context.log()
                .warn(
                        "The stored state is older than what was told before this start, so its sessions end and event ids leap ahead");
        context.events().startAfresh(reopened);
        if (s101 == null) {
            raiseCounterIfEmpty();
        } else {
            s101.endRestoredSessions(null, this::raiseCounterIfEmpty);
        }
    }

    /** Peers would drop whatever has begun since the start. */
    private void raiseCounterIfEmpty() {
        if (after(null) != null) {
            context.log().warn("The restart counter stays as it is, as UEs have come since the start");
            return;
        }
        var unused = CompletableFuture.supplyAsync(this::raiseCounter, loop.storage())
                .thenAcceptAsync(
                        counter -> {
                            if (!closed && counter != restartCounter) {
                                announce(counter);
                            }
                        },
                        loop);
    }

    private int raiseCounter() {
        try {
            return state.counter.raise(restartCounter);
        } catch (IOException e) {
            LoggerFactory.getLogger(LOGGER).warn("The restart counter cannot be raised: {}", e.toString());
            return restartCounter;
        }
    }

    private void requireNone(@Nullable InterfaceHandler handler, String name, RecordKind... kinds) {
        for (RecordKind kind : handler == null ? List.of(kinds) : List.<RecordKind>of()) {
            context.journal().read(kind, in -> {
                throw new UncheckedIOException(new IOException("the store holds UEs on " + name
                        + ", which is off; turn it on, or start once without the store to end them"));
            });
        }
    }

    Collection<GtpNode> nodes() {
        return nodes.values();
    }

    private List<Procedure> proceduresOf(UeId ue) {
        return interfaces.stream()
                .flatMap(handler -> handler.proceduresOf(ue).stream())
                .toList();
    }

    public Optional<UeView> view(UeId ue) {
        List<Procedure> procedures = proceduresOf(ue);
        return procedures.isEmpty() ? Optional.empty() : Optional.of(view(ue, procedures));
    }

    /** It does not bring them up to date with their peers, as that could end a million sessions in one task. */
    public List<UeView> views(@Nullable UeId after, int limit) {
        List<UeView> views = new ArrayList<>();
        for (UeId ue = after(after); ue != null && views.size() < limit; ue = after(ue)) {
            List<Procedure> procedures = new ArrayList<>();
            for (InterfaceHandler handler : interfaces) {
                procedures.addAll(handler.held(ue));
            }
            views.add(view(ue, procedures));
        }
        return views;
    }

    private @Nullable UeId after(@Nullable UeId ue) {
        return InterfaceHandler.earlier(sv == null ? null : sv.after(ue), s101 == null ? null : s101.after(ue));
    }

    private UeView view(UeId ue, List<Procedure> procedures) {
        return new UeView(
                ue, procedures.stream().map(Core::view).toList(), s101 == null ? null : s101.accessNodeOf(ue));
    }

    private static ProcedureView view(Procedure procedure) {
        Attempt attempt = procedure.attempt();
        return new ProcedureView(
                procedure.chart(), procedure.state(), procedure.peer(), attempt == null ? null : attempt.id);
    }

    public List<PeerView> peers() {
        return interfaces.stream().flatMap(handler -> handler.peers().stream()).toList();
    }

    public void setPeers(PeerSettings next, @Nullable DnsResolver resolver) {
        nodes().forEach(node -> node.peers().trust(next.trustedNetworks()));
        if (sv != null) {
            // The system's servers may have changed although the setting has not.
            boolean same =
                    dns != null && dns.equals(next.dns()) && !dns.servers().isEmpty();
            sv.configure(next, same ? null : resolver);
            dns = next.dns();
        }
        if (s101 != null) {
            s101.configure(next.accessNodes());
        }
    }

    public void explain(UeId ue, SrvccTarget target, Consumer<Selection> answer) {
        Commands.enabled(sv, "Sv", "mme.sv.bind").explain(ue, target, answer);
    }

    public void setDrained(Endpoint msc, boolean drained) {
        if (sv == null || !sv.setDrained(msc, drained)) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.NOT_FOUND, null, msc + " is not a known MSC");
        }
    }

    public EngineView inspect() {
        Map<String, Map<String, Integer>> states = new LinkedHashMap<>();
        context.interpreter().machines().forEach(machine -> states.put(machine.name(), machine.population()));
        Map<String, Integer> tables = new LinkedHashMap<>();
        interfaces.forEach(handler -> handler.count(tables));
        nodes().forEach(node -> node.count(tables));
        tables.put("timeouts", context.interpreter().timers());
        tables.put("event-backlog", context.events().backlog());
        if (context.journal().isOn()) {
            tables.put("unwritten-records", context.journal().unwritten());
        }
        tables.put("idempotency-keys", commands.idempotency.size());
        return new EngineView(
                Collections.unmodifiableMap(states),
                Collections.unmodifiableMap(tables),
                active && !context.admission().isDraining() && context.journal().heldBy() == null,
                context.journal().view(),
                context.interpreter().runtime());
    }

    public void drain() {
        if (!context.admission().isDraining()) {
            context.admission().drain();
            awaitIdle();
        }
    }

    private void awaitIdle() {
        if (context.interpreter().machines().stream().allMatch(machine -> machine.busy() == 0)) {
            idle.complete(null);
        } else {
            context.loop().schedule(IDLE_POLL, this::awaitIdle);
        }
    }

    void requireActive() {
        if (!active) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.UNAVAILABLE, null, "the engine is a standby");
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** Without a store each procedure ends with its event. With one it is stored as it stands, and only let go of here. */
    void close(Runnable then) {
        closed = true;
        if (!active) {
            context.journal().abandon();
        }
        loop.stop();
        nodes().forEach(GtpNode::stopReading);
        context.journal().close(() -> {
            if (context.journal().isSealed()) {
                context.observers().mute();
            }
            interfaces.forEach(InterfaceHandler::close);
            nodes().forEach(GtpNode::close);
            context.interpreter().close();
            context.events().flush();
            idle.complete(null);
            then.run();
        });
    }
}
