package org.mmeengine.internal.gtp;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.model.Endpoint;

/** Our open requests, by sequence number. */
final class Transactions {
    /** The upper half of the 24 bits is for Commands, which Sv and S101 do not have (TS 29.274 7.6). */
    private static final int LAST_SEQUENCE = 0x7fffff;

    final OutboundSocket socket;
    final Int2ObjectOpenHashMap<Transaction> open = new Int2ObjectOpenHashMap<>();
    private final Runnable changed;
    int next;

    /** A random start keeps a peer from taking our requests for those of the run before. */
    Transactions(OutboundSocket socket, RandomGenerator random, Runnable changed) {
        this.changed = changed;
        this.socket = socket;
        next = random.nextInt() & LAST_SEQUENCE;
    }

    Transaction begin(
            Endpoint to,
            Message.Builder request,
            Retry retry,
            MessageObserver messageObserver,
            Consumer<Result> listener) {
        Message message = request.build(freeSequence());
        changed.run();
        Transaction transaction =
                new Transaction(this, to, message.type(), message.sequence(), message.encode(), retry, listener);
        transaction.transmit();
        transaction.watch(messageObserver, message);
        open.put(transaction.sequence, transaction);
        return transaction;
    }

    /** Skips the numbers of the Echo Requests that may have left, unlike all others, before they were stored. */
    void resumeAt(int stored) {
        next = (stored + 4096) & LAST_SEQUENCE;
    }

    private int freeSequence() {
        if (open.size() > LAST_SEQUENCE) {
            throw new IllegalStateException("every sequence number is in use");
        }
        int sequence;
        do {
            sequence = next;
            next = (next + 1) & LAST_SEQUENCE;
        } while (open.containsKey(sequence));
        return sequence;
    }

    /** By sequence number and peer, never by TEID: a rejection may carry TEID 0 (TS 29.274 5.5.2). */
    @Nullable
    Transaction awaiting(Endpoint from, Message reply) {
        Transaction transaction = open.get(reply.sequence());
        return transaction != null && transaction.to.equals(from) && transaction.type.reply() == reply.type()
                ? transaction
                : null;
    }

    void closeAll() {
        List.copyOf(open.values()).forEach(Transaction::close);
    }
}
