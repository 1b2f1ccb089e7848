package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** The socket as the parts of a node share it, with the accounting for what goes wrong on it. */
final class OutboundSocket {
    /** Past this, a datagram that would wait for the store is lost instead. */
    private static final int MAX_WAITING = 200_000;

    final Loop loop;
    final EngineObserver observer;
    final Journal journal;
    final SparseLog log;
    private final Function<Endpoint, @Nullable Endpoint> peerAt;
    Transport.@Nullable Port port;

    OutboundSocket(Loop loop, EngineObserver observer, Journal journal, Function<Endpoint, @Nullable Endpoint> peerAt) {
        this.peerAt = peerAt;
        this.loop = loop;
        this.observer = observer;
        this.journal = journal;
        log = new SparseLog(GtpNode.class, loop::nanoTime);
    }

    void send(Endpoint to, byte[] datagram) {
        send(to, datagram, () -> true);
    }

    /**
     * Sends it once the store allows, if it is still due then. The path's own messages rest on nothing but the restart
     * counter, so they do not wait.
     */
    void send(Endpoint to, byte[] datagram, BooleanSupplier stillDue) {
        Runnable send = () -> {
            if (stillDue.getAsBoolean()) {
                sendNow(to, datagram);
            }
        };
        if ((datagram[1] & 0xff) <= MessageType.VERSION_NOT_SUPPORTED.code()) {
            send.run();
        } else if (journal.waiting() < MAX_WAITING) {
            journal.whenStored(send);
        }
    }

    private void sendNow(Endpoint to, byte[] datagram) {
        if (port != null) {
            port.send(to, datagram);
            count(to, requireNonNull(MessageType.of(datagram[1] & 0xff)), true);
        }
    }

    /** Strangers are not counted, as they could make up any number of series. */
    void count(Endpoint other, MessageType type, boolean sent) {
        Endpoint peer = peerAt.apply(other);
        if (peer != null) {
            observer.message(peer, type.label(), sent);
        }
    }

    void drop(String reason, Endpoint from, Object what) {
        observer.dropped(reason);
        log.info("Dropped a datagram from {} ({}): {}", from, reason, what);
    }
}
