package org.mmeengine.internal.procedure;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.SrvccCompletedLate;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;

/** One procedure as the host and the operator count it: an id, a start, and exactly one outcome. */
public final class Attempt extends ObservedAttempt {
    private static final String LATE = "completed-late";

    private final EngineContext context;
    private @Nullable Endpoint peer;
    private @Nullable String peerName;
    private boolean ended;

    public Attempt(EngineContext context, UeId ue, String procedure, String variant) {
        this(
                context,
                ue,
                context.attemptIds().get(),
                procedure,
                variant,
                context.loop().nanoTime());
    }

    private Attempt(EngineContext context, UeId ue, String id, String procedure, String variant, long started) {
        super(ue, id, procedure, variant, started);
        this.context = context;
    }

    /** Names the peer from here on. The first one counts the attempt. */
    public Attempt at(Endpoint peer, @Nullable String name) {
        peerName = name;
        boolean first = this.peer == null;
        this.peer = peer;
        if (first) {
            reach("attempt", null);
        }
        return this;
    }

    @Override
    public @Nullable String peerName() {
        return peerName;
    }

    /** The target is ready. */
    public void prepared() {
        preparedAfter = elapsed();
        reach("prepared", null);
    }

    /** An MSC has failed it, and the next is tried. */
    public void fellBack(Result failure) {
        reach("fallback", Outcome.failure(failure.reason(), failure.cause(), failure.get(Ies.SRVCC_CAUSE)));
    }

    private void reach(String milestone, @Nullable Outcome outcome) {
        if (!context.observers().isEmpty()) {
            String detail = outcome == null || milestone.equals(LATE) ? "" : outcome.detail();
            context.observers()
                    .reached(this, new Milestone(procedure, variant, peer, milestone, detail, elapsed(), id), outcome);
        }
    }

    public Duration elapsed() {
        return Duration.ofNanos(context.loop().nanoTime() - started);
    }

    public boolean isOf(String procedure) {
        return this.procedure.equals(procedure);
    }

    @Override
    public boolean hasOutcome() {
        return ended;
    }

    /** Gives the host the outcome, unless it has one: a fault after the outcome must not bring a second. */
    public void end(UeEvent event) {
        if (!ended) {
            ended = true;
            context.events().emit(event, this);
            if (peer == null) {
                reach("attempt", null);
            }
            count(event);
        }
    }

    /** Shows observers an outcome of which the host is told in another way. */
    public void count(UeEvent event) {
        Outcome outcome = requireNonNull(Outcome.of(event));
        reach(outcome.milestone(), outcome);
    }

    /** The UE has arrived after the outcome. */
    public void completeLate(SrvccCompletedLate event) {
        context.events().emit(event, this);
        reach(LATE, Outcome.of(event));
    }

    public void save(RecordWriter out) {
        out.text(id)
                .text(procedure)
                .text(variant)
                .number(context.loop().now().minus(elapsed()).toEpochMilli());
        out.optional(peer, (at, to) -> to.endpoint(at)).flag(ended);
    }

    public static Attempt restore(EngineContext context, UeId ue, RecordReader in) {
        Loop loop = context.loop();
        Attempt attempt = new Attempt(
                context,
                ue,
                in.text(),
                in.text(),
                in.text(),
                loop.nanoTime() - Math.max(0, loop.now().toEpochMilli() - in.number()) * 1_000_000);
        attempt.peer = in.optional(RecordReader::endpoint);
        attempt.ended = in.flag();
        attempt.restored = loop.nanoTime();
        return attempt;
    }
}
