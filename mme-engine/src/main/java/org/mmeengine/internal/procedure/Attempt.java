package org.mmeengine.internal.procedure;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;

/** One procedure as the host and the operator count it: a start, and exactly one outcome. */
public final class Attempt {
    private final EngineContext context;
    private final String procedure;
    private final String variant;
    private final long started;
    private @Nullable Endpoint peer;
    private @Nullable UeEvent outcome;

    public Attempt(EngineContext context, String procedure, String variant) {
        this.context = context;
        this.procedure = procedure;
        this.variant = variant;
        started = context.observers().isEmpty() ? 0 : context.loop().nanoTime();
    }

    /** Names the peer from here on. The first one counts the attempt. */
    public Attempt at(Endpoint peer) {
        boolean first = this.peer == null;
        this.peer = peer;
        if (first) {
            reach("attempt", "");
        }
        return this;
    }

    public void reach(String milestone, String detail) {
        if (!context.observers().isEmpty()) {
            Duration elapsed = Duration.ofNanos(context.loop().nanoTime() - started);
            context.observers().milestone(new Milestone(procedure, variant, peer, milestone, detail, elapsed));
        }
    }

    public @Nullable UeEvent outcome() {
        return outcome;
    }

    /** Gives the host the outcome, unless it has one: a fault after the outcome must not bring a second. */
    public void end(UeEvent event, String milestone, String detail) {
        if (outcome == null) {
            outcome = event;
            context.events().emit(event);
            if (peer == null) {
                reach("attempt", "");
            }
            reach(milestone, detail);
        }
    }

    public void fail(UeEvent event, Result failure) {
        end(event, "failed", detail(failure));
    }

    /** The reason and the causes, such as {@code rejected 94/7}. */
    public static String detail(Result failure) {
        SrvccCause srvccCause = failure.get(Ies.SRVCC_CAUSE);
        return Names.of(failure.reason())
                + (failure.cause() == null ? "" : " " + failure.cause())
                + (srvccCause == null ? "" : "/" + srvccCause);
    }
}
