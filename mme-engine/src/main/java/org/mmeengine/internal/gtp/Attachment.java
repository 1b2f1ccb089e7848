package org.mmeengine.internal.gtp;

import java.util.function.Consumer;
import org.mmeengine.api.FailureReason;
import org.mmeengine.model.Endpoint;

/**
 * A procedure's tie to a peer, through which it learns of the peer's restart and of a path failure. It is a link of
 * the peer's ring, so that a million of them need no table.
 */
public final class Attachment {
    final Peer peer;
    Attachment previous = this;
    Attachment next = this;
    private final Consumer<FailureReason> listener;
    private int restarts;
    private int failures;

    Attachment(Peer peer, Consumer<FailureReason> listener) {
        this.peer = peer;
        this.listener = listener;
        renew();
    }

    public Endpoint endpoint() {
        return peer.endpoint;
    }

    /** A peer's procedures are told in slices. This tells one now, and comes before anything else is done to it. */
    public void settle() {
        boolean restarted = restarts != peer.restarts;
        if (restarted || failures != peer.failures) {
            renew();
            listener.accept(restarted ? FailureReason.PEER_RESTARTED : FailureReason.PATH_DOWN);
        }
    }

    /** Passes over what has not been told yet, for a procedure that the peer has shown that it still knows. */
    public void renew() {
        restarts = peer.restarts;
        failures = peer.failures;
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

    void linkBefore(Attachment other) {
        previous = other.previous;
        next = other;
        previous.next = this;
        other.previous = this;
    }
}
