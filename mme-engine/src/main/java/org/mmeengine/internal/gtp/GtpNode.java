package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Limits;
import org.mmeengine.api.PeerEvent;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.NoJournal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Subnet;
import org.mmeengine.transport.Transport;

/**
 * One GTPv2-C socket, with its requests, its peers and its {@link InboundDispatcher}. After {@link #bind}, call it on the loop.
 */
public final class GtpNode {

    final OutboundSocket socket;
    final Consumer<PeerEvent> events;
    final BooleanSupplier hostIsBehind;
    private final Transport transport;
    private final Transactions transactions;
    private final DuplicateCache replies;
    private final InboundDispatcher dispatcher;
    private final Peers peers;

    private final long key;
    private final Consumer<RecordWriter> save = this::save;
    private volatile Endpoint local;
    private Transport.@Nullable Port bound;
    int restartCounter;

    /** A node that stores nothing. */
    public GtpNode(
            Transport transport,
            Endpoint local,
            Limits limits,
            List<Subnet> trustedNetworks,
            EngineObserver observer,
            Consumer<PeerEvent> events,
            BooleanSupplier hostIsBehind) {
        this(transport, local, limits, trustedNetworks, observer, events, hostIsBehind, new NoJournal(), 0);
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
            int number) {
        this.hostIsBehind = hostIsBehind;
        this.transport = transport;
        this.local = local;
        this.events = events;
        RandomGenerator random = transport.random();
        socket = new OutboundSocket(transport.loop(), observer, journal, other -> peers().peerAt(other));

        key = RecordKind.SOCKET.key(number);
        transactions = new Transactions(socket, random, this::changed);
        replies = new DuplicateCache(socket, limits, random.nextLong());
        peers = new Peers(this, trustedNetworks, number);
        dispatcher = new InboundDispatcher(this, socket, peers, transactions, replies);
    }

    private void changed() {
        socket.journal.put(key, save);
    }

    private void save(RecordWriter out) {
        out.number(transactions.next).number(replies.seed).endpoint(local);
    }

    /** Takes back what is stored, before the procedures are restored. */
    public void restore() {
        socket.journal.read(RecordKind.SOCKET, in -> {
            if (in.key() == key) {
                transactions.resumeAt(in.integer());
                replies.seed = in.number();
                warnIfMoved(in.hasMore() ? in.endpoint() : local);
            }
        });
        replies.restore();
        peers.restore();
    }

    private void warnIfMoved(Endpoint before) {
        if (!before.equals(local)) {
            socket.log.warn(
                    "The stored state was served on {}, and the socket is now {}. Peers still send to the old one, so handovers"
                            + " in progress will not complete, and a pre-registered UE gets no downlink until its next uplink",
                    before,
                    local);
        }
    }

    /** It hears its reply, but is not sent until it is {@linkplain Transaction#resume resumed}. */
    public Transaction restoreTransaction(
            RecordReader in, Retry retry, MessageObserver messageObserver, Consumer<Result> listener) {
        Transaction transaction = Transaction.restore(transactions, in, retry, listener);
        transaction.watch(messageObserver, null);
        return transaction;
    }

    public Request restoreRequest(RecordReader in) {
        return dispatcher.restoreRequest(in);
    }

    /** Gives these requests to a service. Others are for the opposite side, and are dropped (TS 29.274 7.7.5). */
    public void serve(RequestHandler service, MessageType... requests) {
        for (MessageType type : requests) {
            dispatcher.serve(type, service);
        }
    }

    /** Opens the socket, off the loop. Nothing is read or sent until {@link #start}. */
    public void bind() {
        if (bound == null) {
            bound = transport.bind(local, dispatcher);
            local = bound.local();
        }
    }

    /** Marks what the socket sends. Call it after {@link #bind}. */
    public void mark(int dscp) {
        requireNonNull(bound).mark(dscp);
    }

    /** Starts work and probes the configured peers. */
    public void start(int restartCounter) {
        this.restartCounter = restartCounter;
        socket.port = bound;
        dispatcher.reading = true;
        changed();
        peers.start();
    }

    /** Takes no more datagrams. What waits for the store still leaves. */
    public void stopReading() {
        dispatcher.reading = false;
    }

    /** Forgets everything and goes on under the next restart counter, as a simulated peer does. */
    public void restart() {
        forgetAll();
        start((restartCounter + 1) & 0xff);
    }

    public void close() {
        forgetAll();
        stopReading();
        socket.port = null;
        if (bound != null) {
            bound.close();
        }
    }

    private void forgetAll() {
        peers.all().forEach(Peer::stop);
        transactions.closeAll();
        dispatcher.forgetAll();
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
        tables.merge("unanswered-requests", dispatcher.unanswered(), Integer::sum);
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
        return request(to, request, retry, MessageObserver.NONE, listener);
    }

    public Transaction request(
            Endpoint to,
            Message.Builder request,
            Retry retry,
            MessageObserver messageObserver,
            Consumer<Result> listener) {
        return transactions.begin(to, request, retry, messageObserver, listener);
    }

    /** As {@link #request}, with our restart counter if the peer may not know it (TS 29.276 7.3.2, 7.3.4). */
    public Transaction requestWithRecovery(
            Endpoint to, Message.Builder request, Retry retry, Consumer<Result> listener) {
        return requestWithRecovery(to, request, retry, MessageObserver.NONE, listener);
    }

    public Transaction requestWithRecovery(
            Endpoint to,
            Message.Builder request,
            Retry retry,
            MessageObserver messageObserver,
            Consumer<Result> listener) {
        Peer peer = peers.get(to);
        Integer recovery = recoveryFor(to);
        return request(to, request.with(Ies.RECOVERY, recovery), retry, messageObserver, result -> {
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
}
