package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Transport;

/**
 * Takes what a socket receives. It answers what the protocol itself answers (TS 29.274 7.7), gives a reply to its
 * transaction, and passes each valid request to its {@link RequestHandler} once.
 */
final class InboundDispatcher implements Transport.Receiver {
    private static final byte[] VERSION_NOT_SUPPORTED =
            MessageType.VERSION_NOT_SUPPORTED.builder().build(0).encode();

    final GtpNode node;
    boolean reading;

    private final OutboundSocket socket;
    private final Peers peers;
    private final Transactions transactions;
    private final DuplicateCache replies;
    private final LongOpenHashSet unanswered = new LongOpenHashSet();
    private final Map<MessageType, RequestHandler> services = new EnumMap<>(MessageType.class);
    private final SparseLog strangers;

    InboundDispatcher(
            GtpNode node, OutboundSocket socket, Peers peers, Transactions transactions, DuplicateCache replies) {
        this.node = node;
        this.socket = socket;
        this.peers = peers;
        this.transactions = transactions;
        this.replies = replies;
        strangers = new SparseLog(GtpNode.class, socket.loop::nanoTime);
    }

    void serve(MessageType type, RequestHandler service) {
        services.put(type, service);
    }

    Request restoreRequest(RecordReader in) {
        Request request = Request.restore(this, in);
        if (!request.isAnswered()) {
            unanswered.add(request.fingerprint);
        }
        return request;
    }

    int unanswered() {
        return unanswered.size();
    }

    void forgetAll() {
        replies.clear();
        unanswered.clear();
    }

    @Override
    public void receive(Endpoint from, byte[] datagram) {
        if (reading) {
            try {
                Decoded first = Decoder.decode(datagram);
                receive(from, datagram, first, false);
                if (first instanceof Decoded.Parsed parsed && parsed.piggybacked() != null) {
                    receive(from, datagram, parsed.piggybacked(), true);
                }
            } catch (RuntimeException e) {
                socket.log.error("A datagram from " + from + " could not be handled", e);
            }
        }
    }

    private void receive(Endpoint from, byte[] datagram, Decoded decoded, boolean piggybacked) {
        if (decoded instanceof Decoded.Unreadable unreadable) {
            receiveUnreadable(from, datagram, unreadable);
        } else if (decoded instanceof Decoded.Parsed parsed) {
            MessageType type = parsed.message().type();
            socket.count(from, type, false);
            if (type == MessageType.ECHO_REQUEST) {
                receiveEcho(from, parsed.message());
            } else if (type.reply() == null) {
                receiveReply(from, parsed);
            } else {
                receiveRequest(from, datagram, parsed, piggybacked);
            }
        }
    }

    /** A stranger gets Version Not Supported for an Echo Request alone, and nobody gets it for its own kind. */
    private void receiveUnreadable(Endpoint from, byte[] datagram, Decoded.Unreadable unreadable) {
        if (unreadable.flaw() == Decoded.Flaw.NEWER_VERSION && unreadable.offset() == 0) {
            int code = datagram[1];
            if (code == MessageType.ECHO_REQUEST.code()
                    || (code != MessageType.VERSION_NOT_SUPPORTED.code() && peers.trusts(from.address()))) {
                socket.send(from, VERSION_NOT_SUPPORTED);
            }
        }
        socket.drop(Names.of(unreadable.flaw()), from, unreadable.reason());
    }

    /** Never rejected and never a duplicate: probes often carry one sequence number. */
    private void receiveEcho(Endpoint from, Message echo) {
        socket.send(
                from,
                MessageType.ECHO_RESPONSE
                        .builder()
                        .with(Ies.RECOVERY, node.restartCounter)
                        .build(echo.sequence())
                        .encode());
        heard(peers.sender(from), echo, from);
    }

    private void receiveReply(Endpoint from, Decoded.Parsed parsed) {
        Message reply = parsed.message();
        Transaction transaction = transactions.awaiting(from, reply);
        if (transaction == null) {
            socket.drop(
                    peers.trusts(from.address()) ? "unexpected-reply" : "stranger",
                    from,
                    reply.type().title());
            return;
        }
        transaction.showReply(reply);
        if (parsed.fault() != null) {
            socket.drop("invalid-reply", from, parsed.fault().reason());
            transaction.replied(Result.failed(FailureReason.INVALID_RESPONSE));
        } else {
            heard(peers.get(from), reply, from);
            transaction.replied(Result.of(reply));
        }
    }

    private void receiveRequest(Endpoint from, byte[] datagram, Decoded.Parsed parsed, boolean piggybacked) {
        Message message = parsed.message();
        RequestHandler service = services.get(message.type());
        if (service == null) {
            socket.drop(
                    peers.trusts(from.address()) ? "wrong-direction" : "stranger",
                    from,
                    message.type().title());
            return;
        }
        Peer peer = peers.sender(from);
        if (parsed.fault() == null) {
            heard(peer, message, from);
        }
        // Our TEID, or its own counter, already tells a request from those before a restart.
        boolean timeless = peer == null || peer.listings == 0 || message.teid() != 0 || message.has(Ies.RECOVERY);
        int restarts = timeless ? 0 : requireNonNull(peer).restarts.count;
        long fingerprint = replies.fingerprint(from, restarts, message.sequence(), datagram, piggybacked);
        // Before the test of trust: an announced address may repeat a request after its procedure has ended.
        if (replies.replyTo(fingerprint) != null || unanswered.contains(fingerprint)) {
            repeatAnswer(fingerprint, from, service.observerOf(message), message);
        } else if (peer == null && !peers.trusts(from.address())) {
            service.observerOf(message).saw(Direction.RECEIVED, from, message);
            dropStranger(from, message, service.expectedSender(message));
        } else {
            serve(service, new Request(this, from, message, fingerprint), parsed.fault());
        }
    }

    void repeatAnswer(long fingerprint, Endpoint to, MessageObserver messageObserver, Message request) {
        socket.observer.duplicate();
        messageObserver.saw(Direction.RECEIVED_AGAIN, to, request);
        byte[] earlier = replies.replyTo(fingerprint);
        if (earlier != null) {
            socket.send(to, earlier);
            if (Decoder.decode(earlier) instanceof Decoded.Parsed reply) {
                messageObserver.saw(Direction.SENT_AGAIN, to, reply.message());
            }
        }
    }

    /** A peer may send from any of its addresses (TS 29.274 4.2.2.1), which only the operator can vouch for. */
    private void dropStranger(Endpoint from, Message request, @Nullable Endpoint expected) {
        socket.drop("stranger", from, request.type().title());
        if (expected != null) {
            strangers.warn(
                    "A {} from {} was dropped, although it fits a procedure with {}. If that address is the same node's, add it to mme.trusted-networks",
                    request.type().title(),
                    from.address(),
                    expected);
        }
    }

    private void serve(RequestHandler service, Request request, Decoded.@Nullable Fault fault) {
        if (fault != null) {
            socket.log.info(
                    "Rejected a {} from {}: {}", request.message().type().title(), request.from(), fault.reason());
            if (!request.message().has(Ies.TEID_C)) {
                request.peerTeid(service.peerTeid(request.message()));
            }
            request.reply(fault.cause());
            return;
        }
        try {
            service.serve(request);
        } catch (RuntimeException e) {
            request.reply(Cause.SYSTEM_FAILURE);
            throw e;
        }
        if (!request.isAnswered()) {
            unanswered.add(request.fingerprint);
        }
    }

    private static void heard(@Nullable Peer peer, Message message, Endpoint from) {
        if (peer != null) {
            peer.heard(message, from);
        }
    }

    MessageObserver observerOf(Message request) {
        return requireNonNull(services.get(request.type())).observerOf(request);
    }

    void answer(Request request, Message reply) {
        byte[] datagram = reply.encode();
        Cause cause = reply.require(Ies.CAUSE);
        // A request that waited belongs to a procedure, and must not open a second one if it comes again.
        boolean waited = unanswered.remove(request.fingerprint);
        socket.send(request.from(), datagram);
        request.showReply(reply);
        replies.keep(request.fingerprint, datagram, cause.rejects() && !waited);
        if (cause.rejects()) {
            socket.observer.rejected(cause.value());
        }
    }
}
