package org.mmeengine.internal.hrpd;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdTransferFailed;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.PeerBinding;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/** What the S101 procedures share: an access node, and the requests that are open towards it. */
abstract class S101Procedure extends Procedure {
    private static final int MAX_OPEN_REQUESTS = 64;

    final S101 s101;
    final long key;
    private PeerBinding accessNode;

    /** Null while there is none, as for most of a million sessions. */
    private @Nullable List<Transaction> open;

    /** Transfers whose fate the host is told of only if they fail. At most as many as the open requests. */
    private short tunnelled;

    S101Procedure(S101 s101, Machine chart, RecordKind kind, UeId ue, Endpoint accessNode) {
        super(s101.context, chart, ue);
        key = context.journal().newKey(kind);
        this.s101 = s101;
        this.accessNode = s101.node.peers().attach(accessNode, s101.retry, this::peerTroubled);
    }

    S101Procedure(S101 s101, Machine chart, RecordReader in) {
        super(s101.context, chart, in.ue());
        this.s101 = s101;
        key = in.key();
        restorePlace(in);
        accessNode = s101.node.peers().reattach(in, s101.retry, this::peerTroubled);
    }

    void save(RecordWriter out) {
        accessNode.save(savePlace(out.text(ue)));
    }

    @Override
    protected final void changed() {
        context.journal().put(key, this::saveWithTransfers);
    }

    /** A record ends in a flag only while a transfer is unanswered, so that of a session at rest has none. */
    private void saveWithTransfers(RecordWriter out) {
        save(out);
        if (tunnelled > 0) {
            out.flag(true);
        }
    }

    /** The engine stopped with a transfer unanswered. It may never have left, and is not sent again (TS 29.276 7.4). */
    final void reportLostTransfer(boolean stillHeld) {
        reportTransfer(Result.failed(FailureReason.ENGINE_RESTARTED), null);
        if (stillHeld) {
            changed();
        }
    }

    /** Whether its node is known to have restarted after the attempt began. */
    final boolean predatesRestart() {
        return accessNode.restartCameAfter(requireNonNull(attempt()).started);
    }

    final void moveTo(Endpoint other) {
        if (!other.equals(peer())) {
            changed();
            accessNode.detach();
            accessNode = s101.node.peers().attach(other, s101.retry, this::peerTroubled);
        }
    }

    /** Whether the request is from this UE's access node. A node may send from any address but another node's. */
    final boolean takes(Request request) {
        if (!request.from().equals(peer()) && s101.node.peers().isAnother(request.from(), peer())) {
            return false;
        }
        isKnownToItsNode();
        return true;
    }

    /** A node that speaks of this UE has it, whatever restart its counter shows or is about to. */
    private void isKnownToItsNode() {
        forgetTrouble();
        if (accessNode.renew()) {
            changed();
        }
    }

    final void requireRoomForTransfer() {
        context.admission().require(open == null || open.size() < MAX_OPEN_REQUESTS, "open-transfers");
    }

    /** Starts a request with Session ID or, for a UE with no authenticated IMSI, Session ID2 (TS 29.276 7.3.2). */
    final Message.Builder message(MessageType type, List<PrivateExtension> extensions) {
        return type.builder()
                .with(Ies.SESSION_ID, ue.imsi())
                .with(Ies.SESSION_ID2, ue.mei())
                .extensions(extensions);
    }

    /** Sends a request that ends with the procedure. */
    final Transaction send(Message.Builder request, Consumer<Result> then) {
        Endpoint to = peer();
        Retry retry = request.type() == MessageType.DIRECT_TRANSFER_REQUEST ? s101.once : s101.retry;
        Transaction transaction = s101.node.requestWithRecovery(to, request, retry, messageObserver(), result -> {
            if (open != null && open.removeIf(Transaction::isOver) && open.isEmpty()) {
                open = null;
            }
            if (result.accepted() && to.equals(peer())) {
                isKnownToItsNode();
            }
            then.accept(result);
        });
        if (open == null) {
            open = new ArrayList<>(1);
        }
        open.add(transaction);
        return transaction;
    }

    /** TS 29.276 7.3.5. */
    final void logIfRejected(Result notified) {
        if (notified.failure() == FailureReason.REJECTED) {
            context.log()
                    .warn(
                            "{} rejected the Notification for {} with cause {}",
                            peer(),
                            ue.masked(),
                            String.valueOf(notified.cause()));
        }
    }

    /** Tells the host what it needs to know of a Direct Transfer's fate. */
    final void reportTransfer(Result result, @Nullable Attempt during) {
        if (result.accepted()) {
            passOn(result.extensions());
        } else {
            UeEvent failed = new HrpdTransferFailed(ue, result.reason(), result.cause(), result.extensions());
            context.events().emit(failed, during);
            new Attempt(context, ue, "hrpd-transfer", "normal")
                    .at(peer(), s101.node.peers().nameOf(peer()))
                    .count(failed);
        }
    }

    /** Sends a Direct Transfer whose fate does not move the chart. */
    final void tunnel(Message.Builder transfer) {
        Attempt during = attempt();
        tunnelled++;
        changed();
        send(transfer, result -> {
            tunnelled--;
            changed();
            reportTransfer(result, during);
        });
    }

    @Override
    protected void release() {
        context.journal().remove(key);
        accessNode.detach();
        if (open != null) {
            open.forEach(Transaction::close);
        }
    }

    @Override
    public final void settle() {
        accessNode.settle();
    }

    @Override
    public final Endpoint peer() {
        return accessNode.endpoint();
    }
}
