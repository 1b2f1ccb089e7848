package org.mmeengine.internal.procedure;

import io.github.resilience4j.ratelimiter.RateLimiter;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import io.github.resilience4j.ratelimiter.internal.AtomicRateLimiter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Limits;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.time.Loop;

/** Decides whether new work may start. Work in progress never asks. */
public final class Admission {
    private final Limits limits;
    private final EventQueue events;
    private final EngineObserver observer;
    private final RateLimiter rate;
    private final RateLimiter reservedRate;

    /** Apart from the procedures', so that the storm after an access node's restart refuses no call. */
    private final RateLimiter sessionRate;

    private final List<Machine> procedures = new ArrayList<>();
    private boolean draining;

    public Admission(Limits limits, Loop loop, EventQueue events, EngineObserver observer) {
        this.limits = limits;
        this.events = events;
        this.observer = observer;
        rate = perSecond("procedures", limits.rate(), loop);
        sessionRate = perSecond("sessions", limits.rate(), loop);
        reservedRate = perSecond("reserve", Math.max(1, reserve(limits.rate())), loop);
    }

    private static RateLimiter perSecond(String name, int permits, Loop loop) {
        RateLimiterConfig config = RateLimiterConfig.custom()
                .limitForPeriod(permits)
                .limitRefreshPeriod(Duration.ofSeconds(1))
                .timeoutDuration(Duration.ZERO)
                .build();
        long origin = loop.nanoTime();
        return new AtomicRateLimiter(name, config, () -> loop.nanoTime() - origin);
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

    private void admit(GtpNode node, boolean urgent, RateLimiter rate) {
        if (draining) {
            throw new CommandRefusedException(CommandRefusedException.Kind.UNAVAILABLE, null, "the engine is draining");
        }
        int busy = 0;
        for (Machine machine : procedures) {
            busy += machine.busy();
        }
        require(busy < withReserve(limits.procedures(), urgent), "procedures");
        require(events.backlog() < withReserve(limits.eventBacklog(), urgent), "event-backlog");
        require(urgent || !node.isCrowded(), "duplicate-cache");
        require(
                rate.acquirePermission()
                        || (urgent && limits.reservedPercent() > 0 && reservedRate.acquirePermission()),
                "rate");
    }

    /** As {@link #admit}, for a new S101 session beside those that are held. */
    public void admitSession(GtpNode node, boolean urgent, int held, boolean startsProcedure) {
        require(held < withReserve(limits.sessions(), urgent), "sessions");
        admit(node, urgent, startsProcedure ? rate : sessionRate);
    }

    /** Checks that the queues can take a message that no procedure in progress waits for. */
    public void admitMessage(GtpNode node) {
        require(!events.isFull(), "event-backlog");
        require(!node.isCrowded(), "duplicate-cache");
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
