package org.mmeengine.internal.admission;

import java.util.ArrayList;
import java.util.List;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Limits;
import org.mmeengine.internal.chart.Interpreter;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.events.EventQueue;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.time.Loop;

/** Decides whether new work may start. Work in progress never asks. */
public final class Admission {
    /** The name of the limit on waiting. */
    public static final String DELAY = "queue-delay";

    private final Limits limits;
    private final EventQueue events;
    private final EngineObserver observer;
    private final Journal journal;
    private final Interpreter interpreter;
    private final Rate rate;
    private final Rate reservedRate;

    /** Apart from the procedures', so that the storm after an access node's restart refuses no call. */
    private final Rate sessionRate;

    private final List<Machine> procedures = new ArrayList<>();
    public final Overload overload;
    private boolean draining;

    public Admission(
            Limits limits,
            Loop loop,
            EventQueue events,
            EngineObserver observer,
            Journal journal,
            Interpreter interpreter) {
        this.interpreter = interpreter;
        this.journal = journal;
        this.limits = limits;
        this.events = events;
        this.observer = observer;
        overload = new Overload(
                loop, limits.queueDelay(), () -> interpreter.changeToCompiled("commands have begun to queue up"));
        rate = new Rate(limits.rate(), loop);
        sessionRate = new Rate(limits.rate(), loop);
        reservedRate = new Rate(Math.max(1, reserve(limits.rate())), loop);
    }

    private int reserve(int limit) {
        return (int) Math.ceil(limit * (limits.reservedPercent() / 100.0));
    }

    /** Counts this chart's busy instances as procedures in progress. */
    public Machine counting(Machine machine) {
        procedures.add(machine);
        return machine;
    }

    public void drain() {
        draining = true;
    }

    public boolean isDraining() {
        return draining;
    }

    /**
     * Takes a place for a new procedure.
     *
     * @param urgent an emergency or priority call, which may use the reserve
     * @throws CommandRefusedException if there is none
     */
    public void admit(GtpNode node, boolean urgent) {
        admit(node, urgent, rate);
    }

    private void admit(GtpNode node, boolean urgent, Rate rate) {
        requireStore();
        if (draining) {
            throw new CommandRefusedException(CommandRefusedException.Kind.UNAVAILABLE, null, "the engine is draining");
        }
        require(urgent || !overload.sheds(), DELAY);
        int busy = 0;
        for (Machine machine : procedures) {
            busy += machine.busy();
        }
        require(busy < withReserve(limits.procedures(), urgent), "procedures");
        require(events.backlog() < withReserve(limits.eventBacklog(), urgent), "event-backlog");
        require(events.bufferHasRoom(busy, urgent), "event-buffer");
        require(urgent || !node.isCrowded(), "duplicate-cache");
        require(rate.permits() || (urgent && limits.reservedPercent() > 0 && reservedRate.permits()), "rate");
        interpreter.countStart();
    }

    /** As {@link #admit}, for a new S101 session beside those that are held. */
    public void admitSession(GtpNode node, boolean urgent, int held, boolean startsProcedure) {
        require(held < withReserve(limits.sessions(), urgent), "sessions");
        require(urgent || startsProcedure || !overload.shedsSession(), DELAY);
        admit(node, urgent, startsProcedure ? rate : sessionRate);
    }

    /** Checks that the queues can take a message that no procedure in progress waits for. */
    public void admitMessage(GtpNode node) {
        requireStore();
        require(!events.isFull(), "event-backlog");
        require(events.bufferHasRoom(0, false), "event-buffer");
        require(!node.isCrowded(), "duplicate-cache");
        interpreter.countStart();
    }

    /** While a failing store holds all output, an answer could not be given in time. */
    public void requireStore() {
        String problem = journal.heldBy();
        if (problem != null) {
            observer.overloaded("store");
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.UNAVAILABLE, null, "the store cannot be written to: " + problem);
        }
    }

    private int withReserve(int limit, boolean urgent) {
        return urgent ? limit + reserve(limit) : limit;
    }

    /** Refuses work at the named limit unless there is room. */
    public void require(boolean room, String limit) {
        if (!room) {
            observer.overloaded(limit);
            throw overloaded(limit);
        }
    }

    public static CommandRefusedException overloaded(String limit) {
        return new CommandRefusedException(
                CommandRefusedException.Kind.OVERLOADED, null, "the engine is at its limit: " + limit);
    }
}
