package org.mmeengine.internal.srvcc;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.gtp.Attachment;
import org.mmeengine.internal.gtp.Peers;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** A procedure's hold on an MSC: at the address where it met the MSC, and at the one that the MSC announced. */
final class MscTie {
    private final Attachment first;
    private Attachment current;

    MscTie(Attachment first) {
        this.first = first;
        current = first;
    }

    /** Follows the "Sv Address for Control Plane", if our socket can reach it. */
    void follow(@Nullable IpAddress announced, Peers peers, Function<Endpoint, Attachment> attach) {
        Endpoint endpoint = peers.announced(announced, first.endpoint());
        if (!endpoint.equals(current.endpoint())) {
            current = attach.apply(endpoint);
        }
    }

    /** Where our requests go. */
    Endpoint endpoint() {
        return current.endpoint();
    }

    boolean includes(IpAddress address) {
        return first.endpoint().address().equals(address)
                || current.endpoint().address().equals(address);
    }

    void settle() {
        first.settle();
        current.settle();
    }

    void detach() {
        first.detach();
        current.detach();
    }
}
