package org.mmeengine;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.CompleteHrpdToEutran;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.Event;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdForwardingFailed;
import org.mmeengine.api.HrpdForwardingReady;
import org.mmeengine.api.HrpdToEutranAnswer;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.ProcedureView;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.UeView;
import org.mmeengine.internal.chart.Interpreter;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.hrpd.S101;
import org.mmeengine.internal.procedure.Admission;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.internal.procedure.EventQueue;
import org.mmeengine.internal.procedure.Family;
import org.mmeengine.internal.procedure.Observers;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.srvcc.Sv;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** The engine's state, which only the loop touches once it has started. */
final class Core {
    private static final Duration IDLE_POLL = Duration.ofMillis(20);

    final EngineContext context;
    final @Nullable GtpNode svNode;
    final @Nullable GtpNode s101Node;
    private final Map<Endpoint, GtpNode> nodes = new LinkedHashMap<>();
    private final List<Family> families = new ArrayList<>();
    private final @Nullable Sv sv;
    private final @Nullable S101 s101;
    final CompletableFuture<@Nullable Void> idle = new CompletableFuture<>();
    private boolean closed;

    Core(MmeEngine.Builder settings, Transport transport, List<Consumer<? super Event>> listeners) {
        Loop loop = transport.loop();
        SparseLog log = new SparseLog(MmeEngine.class, loop::nanoTime);
        Observers observers = new Observers(settings.observers, log);
        EventQueue events = new EventQueue(loop, listeners, settings.limits.eventBacklog());
        context = new EngineContext(
                loop,
                transport.random(),
                new Interpreter(loop, settings.runtime, settings.charts),
                new Admission(settings.limits, loop, events, observers),
                events,
                observers,
                log);
        Function<Endpoint, GtpNode> newNode = bind -> new GtpNode(
                transport,
                bind,
                settings.limits,
                settings.trustedNetworks,
                observers,
                events::emit,
                events::isHalfFull);
        if (settings.sv != null) {
            svNode = nodes.computeIfAbsent(settings.sv.bind(), newNode);
            sv = new Sv(context, settings.sv, svNode, settings.mscSelector);
            families.add(sv);
        } else {
            svNode = null;
            sv = null;
        }
        if (settings.s101 != null) {
            s101Node = nodes.computeIfAbsent(settings.s101.bind(), newNode);
            s101 = new S101(context, settings.s101, s101Node);
            families.add(s101);
        } else {
            s101Node = null;
            s101 = null;
        }
    }

    Collection<GtpNode> nodes() {
        return nodes.values();
    }

    /** Whether the command may open an ordinary procedure, and so gives way to all others. Any thread may ask. */
    boolean givesWay(UeId ue, Command command) {
        if (command instanceof StartSrvcc start) {
            return sv == null || !sv.isUrgent(start);
        }
        return (command instanceof HrpdUplink || command instanceof RedirectHrpd) && ue.mei() == null;
    }

    void submit(UeId ue, Command command) {
        try {
            if (command instanceof ReleaseUe) {
                release(ue, command);
            } else if (isForS101(command)) {
                enabled(s101, "S101", "mme.s101.bind").submit(ue, command);
            } else {
                enabled(sv, "Sv", "mme.sv.bind").submit(ue, command);
            }
        } catch (InvalidFieldException e) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.INVALID, e.field(), requireNonNull(e.getMessage()));
        }
    }

    private static boolean isForS101(Command command) {
        return command instanceof HrpdUplink
                || command instanceof HrpdForwardingReady
                || command instanceof HrpdForwardingFailed
                || command instanceof RedirectHrpd
                || command instanceof HrpdToEutranAnswer
                || command instanceof CompleteHrpdToEutran;
    }

    private static <F extends Family> F enabled(@Nullable F family, String name, String setting) {
        if (family == null) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.UNAVAILABLE, null, name + " is off, as " + setting + " is not set");
        }
        return family;
    }

    private void release(UeId ue, Command command) {
        List<Procedure> procedures = proceduresOf(ue);
        if (procedures.isEmpty()) {
            throw Family.refusal(command, procedures);
        }
        procedures.forEach(procedure -> procedure.fire(command.type(), Result.failed(FailureReason.RELEASED)));
    }

    private List<Procedure> proceduresOf(UeId ue) {
        return families.stream()
                .flatMap(family -> family.proceduresOf(ue).stream())
                .toList();
    }

    Optional<UeView> view(UeId ue) {
        List<ProcedureView> views = proceduresOf(ue).stream()
                .map(procedure -> new ProcedureView(procedure.chart(), procedure.state(), procedure.peer()))
                .toList();
        return views.isEmpty()
                ? Optional.empty()
                : Optional.of(new UeView(ue, views, s101 == null ? null : s101.accessNodeOf(ue)));
    }

    List<PeerView> peers() {
        return families.stream().flatMap(family -> family.peers().stream()).toList();
    }

    void setDrained(Endpoint msc, boolean drained) {
        if (sv == null || !sv.setDrained(msc, drained)) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.NOT_FOUND, null, msc + " is not a known MSC");
        }
    }

    EngineView inspect() {
        Map<String, Map<String, Integer>> states = new LinkedHashMap<>();
        context.interpreter().machines().forEach(machine -> states.put(machine.name(), machine.population()));
        Map<String, Integer> tables = new LinkedHashMap<>();
        families.forEach(family -> family.count(tables));
        nodes().forEach(node -> node.count(tables));
        tables.put("timeouts", context.interpreter().timers());
        tables.put("event-backlog", context.events().backlog());
        return new EngineView(
                Collections.unmodifiableMap(states),
                Collections.unmodifiableMap(tables),
                !context.admission().isDraining());
    }

    void drain() {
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

    boolean isClosed() {
        return closed;
    }

    void close() {
        closed = true;
        families.forEach(Family::close);
        nodes().forEach(GtpNode::close);
        context.interpreter().close();
        context.events().flush();
        idle.complete(null);
    }
}
