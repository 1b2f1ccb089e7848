package org.mmeengine.internal.gtp;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Timer;

/** One of our requests, from its first transmission to its one {@link Result} (TS 29.274 7.6). */
public final class Transaction {
    final Endpoint to;
    final int sequence;
    final MessageType type;
    private final Transactions table;
    private final byte[] datagram;
    private final Retry retry;
    private final Consumer<Result> listener;
    private @Nullable Timer t3;
    private int sends;
    private boolean replied;

    Transaction(Transactions table, Endpoint to, Message request, Retry retry, Consumer<Result> listener) {
        this.table = table;
        this.to = to;
        this.retry = retry;
        this.listener = listener;
        sequence = request.sequence();
        type = request.type();
        datagram = request.encode();
    }

    void transmit() {
        table.wire.send(to, datagram);
        awaitReply();
    }

    private void awaitReply() {
        sends++;
        t3 = table.wire.loop.schedule(retry.t3(), this::expire);
    }

    private void expire() {
        t3 = null;
        if (sends < retry.maxSends()) {
            table.wire.observer.retransmitted(to);
            try {
                transmit();
            } catch (RuntimeException e) {
                // No action is running that could fail in its place, so it counts as a lost datagram.
                table.wire.log.error("A retransmission failed", e);
                awaitReply();
            }
        } else {
            close();
            listener.accept(Result.TIMEOUT);
        }
    }

    void replied(Result result) {
        replied = true;
        close();
        listener.accept(result);
    }

    /** Sends no more, but passes on a reply until {@link #close}: even one that comes after a timeout. */
    public void listenOnly() {
        stopT3();
        if (!replied) {
            table.open.putIfAbsent(sequence, this);
        }
    }

    /** Whether it is neither sent again nor waiting to be. */
    public boolean isOver() {
        return t3 == null;
    }

    /** Forgets the request. The listener hears nothing more. */
    public void close() {
        stopT3();
        table.open.remove(sequence, this);
    }

    private void stopT3() {
        if (t3 != null) {
            t3.cancel();
            t3 = null;
        }
    }
}
