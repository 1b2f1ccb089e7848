package org.mmeengine.internal.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.PrivateExtensionsReceived;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.chart.Instance;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.gtp.Attachment;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/** A chart's instance for one UE. */
public abstract class Procedure extends Instance {
    protected final EngineContext context;
    public final UeId ue;

    protected Procedure(EngineContext context, Machine machine, UeId ue) {
        super(machine);
        this.context = context;
        this.ue = ue;
    }

    /** The procedure is cut short outside its chart, by a fault or by {@code close()}. Tell whoever waits for it. */
    protected abstract void cutShort(Result why);

    /** The peer that it is with, if it is with one. */
    public abstract @Nullable Endpoint peer();

    /** Catches up with its peer's restart or path failure, which may end it. */
    public void settle() {}

    public final void abort(FailureReason reason) {
        endWith(() -> cutShort(Result.failed(reason)));
    }

    /** Fires the trigger for a peer's request, and rejects the request if the chart does not answer it. */
    public final void offer(String trigger, Request request, Cause misfit) {
        request.reply(fire(trigger, request) ? Cause.SYSTEM_FAILURE : misfit);
    }

    /** What its {@link Attachment} to a peer calls. */
    public final void peerTroubled(FailureReason reason) {
        fire(reason == FailureReason.PATH_DOWN ? "path-down" : "peer-restarted", Result.failed(reason));
    }

    protected static void close(@Nullable Transaction transaction) {
        if (transaction != null) {
            transaction.close();
        }
    }

    protected final void emit(UeEvent event) {
        context.events().emit(event);
    }

    /** For a message that gives the host no other event to carry them. */
    protected final void passOn(List<PrivateExtension> extensions) {
        if (!extensions.isEmpty()) {
            emit(new PrivateExtensionsReceived(ue, extensions));
        }
    }

    @Override
    protected final Result timeoutPayload() {
        return Result.TIMEOUT;
    }

    @Override
    protected final void moved(int transition, String trigger, String from, String to) {
        if (!context.observers().isEmpty()) {
            context.observers().stateChanged(new StateChange(ue, chart(), transition, trigger, from, to));
        }
    }

    @Override
    protected final void faulted(Throwable fault) {
        context.log().error(chart() + " of " + ue.masked() + " ends on an internal error in " + state(), fault);
        try {
            cutShort(Result.failed(FailureReason.INTERNAL_ERROR));
        } catch (RuntimeException second) {
            context.log().error("Its clean-up failed too", second);
        }
    }
}
