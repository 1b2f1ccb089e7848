package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Limits;
import org.mmeengine.api.PeerEvent;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.Kind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Subnet;
import org.mmeengine.transport.Transport;

/**
 * One GTPv2-C socket. It answers what the protocol itself answers (TS 29.274 7.7), and passes each valid request to
 * its {@link Service} once. After {@link #bind}, call it on the loop.
 */
public final class GtpNode {

    private static final byte[] VERSION_NOT_SUPPORTED =
            MessageType.VERSION_NOT_SUPPORTED.builder().build(0).encode();

    final Wire wire;
    final Consumer<PeerEvent> events;
    final BooleanSupplier hostIsBehind;
    private final Transport transport;
    private final Transactions transactions;
    private final DuplicateCache replies;
    private final LongOpenHashSet unanswered = new LongOpenHashSet();
    private final Peers peers;
    private final Map<MessageType, Service> services = new EnumMap<>(MessageType.class);
    private final SparseLog strangers;
    private final long key;
    private final Consumer<RecordWriter> save = this::save;
    private Endpoint local;
    private Transport.@Nullable Port bound;
    private int restartCounter;
    private boolean reading;

    /** A node that stores nothing. */
    public GtpNode(
            Transport transport,
            Endpoint local,
            Limits limits,
            List<Subnet> trustedNetworks,
            EngineObserver observer,
            Consumer<PeerEvent> events,
            BooleanSupplier hostIsBehind) {
        this(
                transport,
                local,
                limits,
                trustedNetworks,
                observer,
                events,
                hostIsBehind,
                new Journal(transport.loop(), null),
                0);
    }

    /** The socket's number tells its records from those of the engine's other one. */
    public GtpNode(
            Transport transport,
            Endpoint local,
            Limits limits,
            List<Subnet> trustedNetworks,
            EngineObserver observer,
            Consumer<PeerEvent> events,
            BooleanSupplier hostIsBehind,
            Journal journal,
            int socket) {
        this.hostIsBehind = hostIsBehind;
        this.transport = transport;
        this.local = local;
        this.events = events;
        RandomGenerator random = transport.random();
        wire = new Wire(transport.loop(), observer, journal);
        strangers = new SparseLog(GtpNode.class, wire.loop::nanoTime);
        key = Kind.SOCKET.key(socket);
        transactions = new Transactions(wire, random, this::changed);
        replies = new DuplicateCache(wire, limits, random.nextLong());
        peers = new Peers(this, trustedNetworks, socket);
    }

    private void changed() {
        wire.journal.put(key, save);
    }

    private void save(RecordWriter out) {
        out.number(transactions.next).number(replies.seed);
    }

    /** Takes back what is stored, before the procedures are restored. */
    public void restore() {
        wire.journal.read(Kind.SOCKET, in -> {
            if (in.key() == key) {
                transactions.resumeAt(in.integer());
                replies.seed = in.number();
            }
        });
        replies.restore();
        peers.restore();
    }

    /** It hears its reply, but is not sent until it is {@linkplain Transaction#resume resumed}. */
    public Transaction restoreTransaction(RecordReader in, Retry retry, Watcher watcher, Consumer<Result> listener) {
        Transaction transaction = Transaction.restore(transactions, in, retry, listener);
        transaction.watch(watcher, null);
        return transaction;
    }

    public Request restoreRequest(RecordReader in) {
        Request request = Request.restore(this, in);
        if (!request.isAnswered()) {
            unanswered.add(request.fingerprint);
        }
        return request;
    }

    /** Gives these requests to a service. Others are for the opposite side, and are dropped (TS 29.274 7.7.5). */
    public void serve(Service service, MessageType... requests) {
        for (MessageType type : requests) {
            services.put(type, service);
        }
    }

    /** Opens the socket, off the loop. Nothing is read or sent until {@link #start}. */
    public void bind() {
        bound = transport.bind(local, this::receive);
        local = bound.local();
    }

    /** Marks what the socket sends. Call it after {@link #bind}. */
    public void mark(int dscp) {
        requireNonNull(bound).mark(dscp);
    }

    /** Starts work and probes the configured peers. */
    public void start(int restartCounter) {
        this.restartCounter = restartCounter;
        wire.port = bound;
        reading = true;
        changed();
        peers.start();
    }

    /** Takes no more datagrams. What waits for the store still leaves. */
    public void stopReading() {
        reading = false;
    }

    /** Forgets everything and goes on under the next restart counter, as a simulated peer does. */
    public void restart() {
        forgetAll();
        start((restartCounter + 1) & 0xff);
    }

    public void close() {
        forgetAll();
        stopReading();
        wire.port = null;
        if (bound != null) {
            bound.close();
        }
    }

    private void forgetAll() {
        peers.all().forEach(Peer::stop);
        transactions.closeAll();
        replies.clear();
        unanswered.clear();
    }

    public Endpoint local() {
        return local;
    }

    public Peers peers() {
        return peers;
    }

    /** Whether the duplicate cache has room only for the work in progress. */
    public boolean isCrowded() {
        return replies.isCrowded();
    }

    /** Adds the sizes of its tables. The Echo of each peer never ends, so it is not counted. */
    public void count(Map<String, Integer> tables) {
        int probes = (int) peers.all().stream().filter(Peer::awaitsEcho).count();
        tables.merge("transactions", transactions.open.size() - probes, Integer::sum);
        tables.merge("unanswered-requests", unanswered.size(), Integer::sum);
        tables.merge("duplicate-cache", replies.size(), Integer::sum);
        tables.merge("temporary-peers", peers.unconfigured(), Integer::sum);
    }

    /** Whether this socket can send there. */
    public boolean reaches(Endpoint peer) {
        IpAddress ours = local.address();
        return peer.port() != 0
                && !peer.address().isWildcard()
                && (ours.isV6() == peer.address().isV6() || (ours.isV6() && ours.isWildcard()));
    }

    /** Sends a request until it is answered or given up. The listener hears of that in a later task. */
    public Transaction request(Endpoint to, Message.Builder request, Retry retry, Consumer<Result> listener) {
        return request(to, request, retry, Watcher.NONE, listener);
    }

    public Transaction request(
            Endpoint to, Message.Builder request, Retry retry, Watcher watcher, Consumer<Result> listener) {
        return transactions.begin(to, request, retry, watcher, listener);
    }

    /** As {@link #request}, with our restart counter if the peer may not know it (TS 29.276 7.3.2, 7.3.4). */
    public Transaction requestWithRecovery(
            Endpoint to, Message.Builder request, Retry retry, Consumer<Result> listener) {
        return requestWithRecovery(to, request, retry, Watcher.NONE, listener);
    }

    public Transaction requestWithRecovery(
            Endpoint to, Message.Builder request, Retry retry, Watcher watcher, Consumer<Result> listener) {
        Peer peer = peers.get(to);
        Integer recovery = recoveryFor(to);
        return request(to, request.with(Ies.RECOVERY, recovery), retry, watcher, result -> {
            if (peer != null && recovery != null && result.message() != null) {
                peer.knowsOurCounter = true;
            }
            listener.accept(result);
        });
    }

    @Nullable
    Integer recoveryFor(Endpoint endpoint) {
        Peer peer = peers.sender(endpoint);
        return peer != null && peer.knowsOurCounter ? null : restartCounter;
    }

    public Transaction echo(Endpoint to, Retry retry, Consumer<Result> listener) {
        return request(to, MessageType.ECHO_REQUEST.builder().with(Ies.RECOVERY, restartCounter), retry, listener);
    }

    private void receive(Endpoint from, byte[] datagram) {
        if (reading) {
            try {
                Decoded first = Decoder.decode(datagram);
                receive(from, datagram, first, false);
                if (first instanceof Decoded.Parsed parsed && parsed.piggybacked() != null) {
                    receive(from, datagram, parsed.piggybacked(), true);
                }
            } catch (RuntimeException e) {
                wire.log.error("A datagram from " + from + " could not be handled", e);
            }
        }
    }

    private void receive(Endpoint from, byte[] datagram, Decoded decoded, boolean piggybacked) {
        if (decoded instanceof Decoded.Unreadable unreadable) {
            receiveUnreadable(from, datagram, unreadable);
        } else if (decoded instanceof Decoded.Parsed parsed) {
            MessageType type = parsed.message().type();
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
                wire.send(from, VERSION_NOT_SUPPORTED);
            }
        }
        wire.drop(Names.of(unreadable.flaw()), from, unreadable.reason());
    }

    /** Never rejected and never a duplicate: probes often carry one sequence number. */
    private void receiveEcho(Endpoint from, Message echo) {
        wire.send(
                from,
                MessageType.ECHO_RESPONSE
                        .builder()
                        .with(Ies.RECOVERY, restartCounter)
                        .build(echo.sequence())
                        .encode());
        heard(peers.sender(from), echo, from);
    }

    private void receiveReply(Endpoint from, Decoded.Parsed parsed) {
        Message reply = parsed.message();
        Transaction transaction = transactions.awaiting(from, reply);
        if (transaction == null) {
            wire.drop(
                    peers.trusts(from.address()) ? "unexpected-reply" : "stranger",
                    from,
                    reply.type().title());
            return;
        }
        transaction.showReply(reply);
        if (parsed.fault() != null) {
            wire.drop("invalid-reply", from, parsed.fault().reason());
            transaction.replied(Result.failed(FailureReason.INVALID_RESPONSE));
        } else {
            heard(peers.get(from), reply, from);
            transaction.replied(Result.of(reply));
        }
    }

    private void receiveRequest(Endpoint from, byte[] datagram, Decoded.Parsed parsed, boolean piggybacked) {
        Message message = parsed.message();
        Service service = services.get(message.type());
        if (service == null) {
            wire.drop(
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
            repeatAnswer(fingerprint, from, service.watcherOf(message), message);
        } else if (peer == null && !peers.trusts(from.address())) {
            service.watcherOf(message).saw(Watcher.Passage.RECEIVED, from, message);
            dropStranger(from, message, service.expectedSender(message));
        } else {
            serve(service, new Request(this, from, message, fingerprint), parsed.fault());
        }
    }

    void repeatAnswer(long fingerprint, Endpoint to, Watcher watcher, Message request) {
        wire.observer.duplicate();
        watcher.saw(Watcher.Passage.RECEIVED_AGAIN, to, request);
        byte[] earlier = replies.replyTo(fingerprint);
        if (earlier != null) {
            wire.send(to, earlier);
            if (Decoder.decode(earlier) instanceof Decoded.Parsed reply) {
                watcher.saw(Watcher.Passage.SENT_AGAIN, to, reply.message());
            }
        }
    }

    /** A peer may send from any of its addresses (TS 29.274 4.2.2.1), which only the operator can vouch for. */
    private void dropStranger(Endpoint from, Message request, @Nullable Endpoint expected) {
        wire.drop("stranger", from, request.type().title());
        if (expected != null) {
            strangers.warn(
                    "A {} from {} was dropped, although it fits a procedure with {}. If that address is the same node's, add it to mme.trusted-networks",
                    request.type().title(),
                    from.address(),
                    expected);
        }
    }

    private void serve(Service service, Request request, Decoded.@Nullable Fault fault) {
        if (fault != null) {
            wire.log.info(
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

    Watcher watcherOf(Message request) {
        return requireNonNull(services.get(request.type())).watcherOf(request);
    }

    void answer(Request request, Message reply) {
        byte[] datagram = reply.encode();
        Cause cause = reply.require(Ies.CAUSE);
        // A request that waited belongs to a procedure, and must not open a second one if it comes again.
        boolean waited = unanswered.remove(request.fingerprint);
        wire.send(request.from(), datagram);
        request.showReply(reply);
        replies.keep(request.fingerprint, datagram, cause.rejects() && !waited);
        if (cause.rejects()) {
            wire.observer.rejected(cause.value());
        }
    }
}
