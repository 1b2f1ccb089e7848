package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.PeerView;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Subnet;

/** The peers of one socket: those that the settings or DNS list, and others for as long as a procedure is attached to them. */
public final class Peers {
    private static final int MAX_UNCONFIGURED = 1024;

    private final GtpNode node;

    private final Map<Endpoint, Peer> byEndpoint = new LinkedHashMap<>();
    private final Map<IpAddress, List<Peer>> byAddress = new HashMap<>();
    private final Map<Endpoint, Restarts> stored = new HashMap<>();
    private final Set<Peer> untold = new LinkedHashSet<>();
    private final long key;
    private int unconfigured;
    private List<Subnet> trustedNetworks;
    private boolean started;

    @Nullable
    Duration pathDownLimit;

    Duration echoInterval = Duration.ofMinutes(1);

    Peers(GtpNode node, List<Subnet> trustedNetworks, int number) {
        key = RecordKind.PEERS.key(number);
        this.node = node;
        this.trustedNetworks = trustedNetworks;
    }

    /** Call it before the node starts. */
    public void limitPathDown(@Nullable Duration limit) {
        pathDownLimit = limit;
    }

    public void trust(List<Subnet> networks) {
        trustedNetworks = networks;
    }

    /** Call it before the node starts. */
    public void echoEvery(Duration interval) {
        echoInterval = interval;
    }

    /** Keeps a peer trusted and probed until {@link #unlist}. One that is known already stays as it is. */
    public void list(Endpoint endpoint, Retry retry) {
        Peer peer = byEndpoint.get(endpoint);
        if (peer == null) {
            peer = add(endpoint, retry);
            if (started) {
                peer.probe();
            }
        }
        unconfigured -= peer.listings++ == 0 ? 1 : 0;
    }

    /** The peer stays for as long as a procedure is attached to it. */
    public void unlist(Endpoint endpoint) {
        Peer peer = requireNonNull(byEndpoint.get(endpoint));
        unconfigured += --peer.listings == 0 ? 1 : 0;
        peer.endIfUnused();
    }

    public void name(Endpoint endpoint, @Nullable String name) {
        requireNonNull(byEndpoint.get(endpoint)).name = name;
    }

    private Peer add(Endpoint endpoint, Retry retry) {
        Peer peer = new Peer(node, endpoint, retry, requireNonNullElseGet(stored.remove(endpoint), Restarts::new));
        unconfigured++;
        byEndpoint.put(peer.endpoint, peer);
        byAddress
                .computeIfAbsent(peer.endpoint.address(), address -> new ArrayList<>())
                .add(peer);
        return peer;
    }

    public @Nullable String nameOf(Endpoint endpoint) {
        Peer peer = get(endpoint);
        return peer == null ? null : peer.name;
    }

    public @Nullable Peer get(Endpoint endpoint) {
        return byEndpoint.get(endpoint);
    }

    /** Whether {@link #attach} can take this endpoint: our socket can send to it, and the table has room. */
    public boolean canUse(Endpoint endpoint) {
        return byEndpoint.containsKey(endpoint) || (unconfigured < MAX_UNCONFIGURED && node.reaches(endpoint));
    }

    /** Ties a procedure to a peer, which is trusted and probed from now until its last procedure detaches. */
    public PeerBinding attach(Endpoint endpoint, Retry retry, Consumer<PeerNews> listener) {
        Peer peer = byEndpoint.get(endpoint);
        if (peer == null) {
            peer = add(endpoint, retry);
            peer.probeLater();
        }
        return peer.attach(listener);
    }

    /** As {@link #attach}, for a procedure that is being restored. */
    public PeerBinding reattach(RecordReader in, Retry retry, Consumer<PeerNews> listener) {
        PeerBinding binding = attach(in.endpoint(), retry, listener);
        binding.restore(in.integer());
        if (binding.isLost()) {
            untold.add(binding.peer);
        }
        return binding;
    }

    void changed() {
        node.socket.journal.put(
                key, out -> out.list(all(), (peer, to) -> peer.restarts.save(to.endpoint(peer.endpoint))));
    }

    /** It reads the other socket's peers too, as the interfaces may have shared one when they were stored. */
    void restore() {
        node.socket.journal.read(
                RecordKind.PEERS,
                in -> in.list(entry -> Map.entry(entry.endpoint(), Restarts.restore(entry)))
                        .forEach(peer -> stored.merge(
                                peer.getKey(), peer.getValue(), (first, second) -> in.key() == key ? second : first)));
        all().forEach(peer -> peer.restarts = stored.getOrDefault(peer.endpoint, peer.restarts));
    }

    /** Probes the peers, and goes on telling the procedures of a restart that they had not yet heard of. */
    void start() {
        started = true;
        all().forEach(Peer::probe);
        untold.forEach(Peer::tellProcedures);
        untold.clear();
    }

    void forget(Peer peer) {
        byEndpoint.remove(peer.endpoint);
        byAddress.computeIfPresent(peer.endpoint.address(), (address, peers) -> {
            peers.remove(peer);
            return peers.isEmpty() ? null : peers;
        });
        unconfigured--;
        if (peer.restarts.generation > 0) {
            changed();
        }
    }

    /** Where requests for the sender of a datagram go: to the port that is known for it, else to 2123. */
    public Endpoint behind(Endpoint source) {
        return byEndpoint.containsKey(source) ? source : withPort(source.address(), Endpoint.GTP_PORT);
    }

    /** Where requests go after a peer has announced an address, which carries no port. */
    public Endpoint announced(@Nullable IpAddress address, Endpoint announcer) {
        if (address == null || address.equals(announcer.address())) {
            return announcer;
        }
        Endpoint endpoint = withPort(address, announcer.port());
        return canUse(endpoint) ? endpoint : announcer;
    }

    private Endpoint withPort(IpAddress address, int otherwise) {
        List<Peer> known = byAddress.get(address);
        return known == null ? new Endpoint(address, otherwise) : known.get(0).endpoint;
    }

    /** A request may come from any port (TS 29.274 4.2.2), so an address that only one peer has is enough. */
    @Nullable
    Peer sender(Endpoint source) {
        Peer exact = byEndpoint.get(source);
        if (exact != null) {
            return exact;
        }
        List<Peer> known = byAddress.get(source.address());
        return known != null && known.size() == 1 ? known.get(0) : null;
    }

    /** The peer that a datagram is from or for, whichever port it uses; null for a stranger. */
    @Nullable
    Endpoint peerAt(Endpoint other) {
        Peer peer = sender(other);
        return peer != null ? peer.endpoint : trusts(other.address()) ? behind(other) : null;
    }

    /** Whether a datagram's source is known as a peer other than this one. */
    public boolean isAnother(Endpoint source, Endpoint peer) {
        Peer sender = sender(source);
        return sender != null && !sender.endpoint.equals(peer);
    }

    public PeerView view(Endpoint endpoint, String role, @Nullable String breaker, boolean drained) {
        Peer peer = byEndpoint.get(endpoint);
        return peer == null
                ? new PeerView(endpoint, role, Names.of(Peer.PathState.UNKNOWN), null, breaker, drained)
                : new PeerView(
                        endpoint, role, Names.of(peer.path()), peer.restartCounter(), breaker, drained, peer.name);
    }

    boolean trusts(IpAddress address) {
        for (Subnet network : trustedNetworks) {
            if (network.contains(address)) {
                return true;
            }
        }
        return byAddress.containsKey(address);
    }

    Collection<Peer> all() {
        return byEndpoint.values();
    }

    int unconfigured() {
        return unconfigured;
    }
}
