package org.mmeengine.internal.gtp;

import java.util.function.Consumer;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;

/**
 * A procedure's binding to a peer, through which it learns of the peer's restart and of a path failure. It is a link of
 * the peer's ring, so that a million of them need no table.
 */
public final class PeerBinding {
    final Peer peer;
    PeerBinding previous = this;
    PeerBinding next = this;
    private final Consumer<PeerNews> listener;
    private int generation;
    private int failures;
    private int expiries;

    PeerBinding(Peer peer, Consumer<PeerNews> listener) {
        this.peer = peer;
        this.listener = listener;
        renew();
    }

    public Endpoint endpoint() {
        return peer.endpoint;
    }

    /** A peer's procedures are told in slices. This tells one now, and comes before anything else is done to it. */
    public void settle() {
        boolean restarted = isLost();
        boolean expired = expiries != peer.expiries;
        if (restarted || expired || failures != peer.failures) {
            failures = peer.failures;
            expiries = peer.expiries;
            generation = restarted ? peer.restarts.generation : generation;
            listener.accept(
                    restarted ? PeerNews.PEER_RESTARTED : expired ? PeerNews.PATH_DOWN_LIMIT : PeerNews.PATH_DOWN);
        }
    }

    boolean isLost() {
        return generation < peer.restarts.firstLiveGeneration;
    }

    /** Whether the peer's latest restart is known to have come after this time of the loop. */
    public boolean restartCameAfter(long time) {
        return peer.restarts.cameAfter(time);
    }

    /** The peer has shown that it knows the procedure, so what has not been told is passed over. Says if it was news. */
    public boolean renew() {
        boolean news = generation != peer.restarts.generation;
        generation = peer.restarts.generation;
        failures = peer.failures;
        expiries = peer.expiries;
        return news;
    }

    /** For {@link Peers#reattach}. */
    public void save(RecordWriter out) {
        out.endpoint(peer.endpoint).number(generation);
    }

    void restore(int generation) {
        this.generation = generation;
    }

    public void detach() {
        if (next != this) {
            unlink();
            peer.detached();
        }
    }

    void unlink() {
        previous.next = next;
        next.previous = previous;
        previous = this;
        next = this;
    }

    void linkBefore(PeerBinding other) {
        previous = other.previous;
        next = other;
        previous.next = this;
        other.previous = this;
    }
}
