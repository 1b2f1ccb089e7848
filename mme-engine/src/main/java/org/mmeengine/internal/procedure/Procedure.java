package org.mmeengine.internal.procedure;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.PrivateExtensionsReceived;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.chart.Instance;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.gtp.PeerBinding;
import org.mmeengine.internal.gtp.PeerNews;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/** A chart's instance for one UE. */
public abstract class Procedure extends Instance {
    protected final EngineContext context;
    public final UeId ue;

    /** What has befallen its peer while it waited. A wait that then runs out gives this as its reason. */
    private @Nullable FailureReason trouble;

    protected Procedure(EngineContext context, Machine machine, UeId ue) {
        super(machine);
        this.context = context;
        this.ue = ue;
    }

    /** The procedure is cut short outside its chart, by a fault or by {@code close()}. Tell whoever waits for it. */
    protected abstract void reportAbort(Result why);

    /** The peer that it is with, if it is with one. */
    public abstract @Nullable Endpoint peer();

    /** The attempt that it belongs to now. */
    public abstract @Nullable Attempt attempt();

    /** Its record must be stored anew. */
    protected abstract void changed();

    public final boolean belongsTo(String attemptId) {
        Attempt attempt = attempt();
        return attempt != null && attempt.id.equals(attemptId);
    }

    /** Catches up with its peer's restart or path failure, which may end it. */
    public void settle() {}

    public final void abort(FailureReason reason) {
        endWith(() -> reportAbort(Result.failed(reason)));
    }

    /** Fires the trigger for a peer's request, and rejects the request if the chart neither answers nor holds it. */
    public final void offer(String trigger, Request request, Cause misfit) {
        request.watch(messageObserver());
        boolean fits = fire(trigger, request);
        if (!request.isHeld()) {
            request.reply(fits ? Cause.SYSTEM_FAILURE : misfit);
        }
    }

    /** For the messages that it sends and gets from now on. */
    public final MessageObserver messageObserver() {
        return context.observers().messageObserver(ue, attempt());
    }

    /** What its {@link PeerBinding} to a peer calls. */
    public final void peerTroubled(PeerNews news) {
        fire(
                Names.of(news),
                Result.failed(
                        news == PeerNews.PEER_RESTARTED ? FailureReason.PEER_RESTARTED : FailureReason.PATH_DOWN));
    }

    /** A restart explains more than the silence that came with it. */
    protected final void note(Result news) {
        if (trouble != FailureReason.PEER_RESTARTED) {
            trouble = news.reason();
        }
    }

    protected final void forgetTrouble() {
        trouble = null;
    }

    /** The result, with silence put down to the peer's trouble if there was any. */
    protected final Result explained(Result result) {
        return trouble != null && result.failure() == FailureReason.TIMEOUT ? Result.failed(trouble) : result;
    }

    /** Its place in its chart. */
    protected final RecordWriter savePlace(RecordWriter out) {
        return out.text(state()).value(trouble);
    }

    protected final void restorePlace(RecordReader in) {
        resumeIn(in.text());
        trouble = in.value(FailureReason.class);
    }

    protected static void close(@Nullable Transaction transaction) {
        if (transaction != null) {
            transaction.close();
        }
    }

    protected final void emit(UeEvent event) {
        context.events().emit(event, attempt());
    }

    /**
     * Tells the host to command the UE. If the event waits for a failing store, it is withdrawn when the chart has left the state
     * that knows {@code command-expired}. That trigger fires if it has waited as long as the named timeout.
     */
    protected final void emitHandoverCommand(UeEvent command, String timeout) {
        Attempt attempt = requireNonNull(attempt());
        long expires = context.loop().nanoTime() + durationOf(timeout).toNanos();
        context.events().emitWhile(command, attempt, () -> {
            if (attempt.equals(attempt()) && context.loop().nanoTime() - expires >= 0) {
                fire("command-expired", Result.TIMEOUT);
            }
            return attempt.equals(attempt()) && awaits("command-expired");
        });
        attempt.prepared();
    }

    /** For a message that gives the host no other event to carry them. */
    protected final void passOn(List<PrivateExtension> extensions) {
        if (!extensions.isEmpty()) {
            emit(new PrivateExtensionsReceived(ue, extensions));
        }
    }

    @Override
    protected final Result timeoutPayload(boolean resumed) {
        // What it waited for may have come while the engine was down. Only a peer's restart explains more.
        return resumed && trouble != FailureReason.PEER_RESTARTED
                ? Result.failed(FailureReason.ENGINE_RESTARTED)
                : explained(Result.TIMEOUT);
    }

    @Override
    protected final void moved(int transition, String trigger, String from, String to) {
        if (!isAtRest() || !from.equals(to)) {
            changed();
        }
        if (!context.observers().isEmpty()) {
            Attempt attempt = attempt();
            context.observers()
                    .moved(
                            attempt,
                            new StateChange(
                                    ue, chart(), transition, trigger, from, to, attempt == null ? null : attempt.id));
        }
    }

    @Override
    protected final void faulted(Throwable fault) {
        context.log().error(chart() + " of " + ue.masked() + " ends on an internal error in " + state(), fault);
        try {
            reportAbort(Result.failed(FailureReason.INTERNAL_ERROR));
        } catch (RuntimeException second) {
            context.log().error("Its clean-up failed too", second);
        }
    }
}
