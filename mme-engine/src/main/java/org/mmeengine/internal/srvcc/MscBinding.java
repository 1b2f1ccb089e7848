package org.mmeengine.internal.srvcc;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.gtp.PeerBinding;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** A procedure's hold on an MSC: at the address where it met the MSC, and at the one that the MSC announced. */
final class MscBinding {
    private final Sv sv;
    private final Procedure procedure;
    private final boolean follows;
    private final PeerBinding first;
    private PeerBinding current;

    /** When the MSC got its context, at the latest. */
    private long since;

    MscBinding(Sv sv, Procedure procedure, Endpoint msc, boolean follows) {
        this.sv = sv;
        this.procedure = procedure;
        this.follows = follows;
        since = sv.context.loop().nanoTime();
        first = attach(msc);
        current = first;
    }

    MscBinding(Sv sv, Procedure procedure, RecordReader in) {
        this.sv = sv;
        this.procedure = procedure;
        follows = in.flag();
        since = sv.context.loop().nanoTime();
        first = reattach(in);
        current = in.flag() ? reattach(in) : first;
    }

    void save(RecordWriter out) {
        first.save(out.flag(follows));
        out.optional(current.equals(first) ? null : current, PeerBinding::save);
    }

    private PeerBinding attach(Endpoint msc) {
        return sv.node.peers().attach(msc, sv.retry, procedure::peerTroubled);
    }

    private PeerBinding reattach(RecordReader in) {
        return sv.node.peers().reattach(in, sv.retry, procedure::peerTroubled);
    }

    /** Follows the "Sv Address for Control Plane", if the operator allows it and our socket can reach it. */
    void follow(@Nullable IpAddress announced) {
        Endpoint endpoint = sv.node.peers().announced(follows ? announced : null, first.endpoint());
        if (!endpoint.equals(current.endpoint())) {
            current = attach(endpoint);
        }
    }

    /** The MSC has just shown that it has the context. */
    void renew() {
        since = sv.context.loop().nanoTime();
        first.renew();
    }

    /** Sv shows a restart only by Echo, and so late that the procedure may well be younger. */
    boolean predatesRestart() {
        return first.restartCameAfter(since) || current.restartCameAfter(since);
    }

    /** Where our requests go. */
    Endpoint endpoint() {
        return current.endpoint();
    }

    boolean beganAt(Endpoint msc) {
        return first.endpoint().equals(msc);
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
