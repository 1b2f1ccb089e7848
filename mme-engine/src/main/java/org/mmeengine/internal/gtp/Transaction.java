package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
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
    private boolean left;
    private BooleanSupplier wanted = () -> true;
    private MessageObserver messageObserver = MessageObserver.NONE;

    Transaction(
            Transactions table,
            Endpoint to,
            MessageType type,
            int sequence,
            byte[] datagram,
            Retry retry,
            Consumer<Result> listener) {
        this.table = table;
        this.to = to;
        this.retry = retry;
        this.listener = listener;
        this.sequence = sequence;
        this.type = type;
        this.datagram = datagram;
    }

    /** Shows the request, and from now on its repeats and its reply. */
    void watch(MessageObserver messageObserver, @Nullable Message request) {
        this.messageObserver = messageObserver;
        if (request != null) {
            messageObserver.saw(Direction.SENT, to, request);
        }
    }

    void showReply(Message reply) {
        messageObserver.saw(Direction.RECEIVED, to, reply);
    }

    private void transmitAgain() {
        if (Decoder.decode(datagram) instanceof Decoded.Parsed request) {
            messageObserver.saw(Direction.SENT_AGAIN, to, request.message());
        }
        transmit();
    }

    /** A copy that has waited for the store as long as the whole request may take is lost, as its time has passed. */
    void transmit() {
        Loop loop = table.socket.loop;
        long stale = loop.nanoTime() + retry.span().toNanos();
        table.socket.send(to, datagram, () -> {
            boolean due = wanted.getAsBoolean() && loop.nanoTime() - stale < 0;
            left |= due;
            return due;
        });
        awaitReply();
    }

    /** No copy leaves once this is false, not even one that waits for the store. */
    public void onlyWhile(BooleanSupplier wanted) {
        this.wanted = wanted;
    }

    /** Whether the peer has been sent a copy, and so can be blamed for silence. */
    public boolean hasLeft() {
        return left;
    }

    private void awaitReply() {
        sends++;
        t3 = table.socket.loop.schedule(retry.t3(), this::expire);
    }

    private void expire() {
        t3 = null;
        if (sends < retry.maxSends() && wanted.getAsBoolean()) {
            table.socket.observer.retransmitted(to);
            try {
                transmitAgain();
            } catch (RuntimeException e) {
                // No action is running that could fail in its place, so it counts as a lost datagram.
                table.socket.log.error("A retransmission failed", e);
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

    /** With its octets if it is still being sent and they hold no key. For {@link GtpNode#restoreTransaction}. */
    public void save(RecordWriter out) {
        boolean again = !isOver() && type != MessageType.PS_TO_CS_REQUEST;
        out.endpoint(to)
                .number(type.code())
                .number(sequence)
                .octets(again ? datagram : new byte[0])
                .flag(replied);
    }

    static Transaction restore(Transactions table, RecordReader in, Retry retry, Consumer<Result> listener) {
        Transaction transaction = new Transaction(
                table,
                in.endpoint(),
                requireNonNull(MessageType.of(in.integer())),
                in.integer(),
                in.octets(),
                retry,
                listener);
        transaction.replied = in.flag();
        transaction.listenOnly();
        return transaction;
    }

    /** Sends a restored request again under its old number, so that a peer that has answered it repeats that answer. */
    public void resume() {
        if (datagram.length > 0) {
            transmitAgain();
        }
    }

    private void stopT3() {
        if (t3 != null) {
            t3.cancel();
            t3 = null;
        }
    }
}
