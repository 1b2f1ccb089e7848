package org.mmeengine.internal.srvcc;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.internal.gtp.Attachment;
import org.mmeengine.internal.gtp.Peer;
import org.mmeengine.internal.gtp.Peers;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** A procedure's hold on an MSC: at the address where it met the MSC, and at the one that the MSC announced. */
final class MscTie {
    private final Sv sv;
    private final Procedure procedure;
    private final long since;
    private final Attachment first;
    private Attachment current;

    MscTie(Sv sv, Procedure procedure, Endpoint msc) {
        this.sv = sv;
        this.procedure = procedure;
        since = sv.context.loop().nanoTime();
        first = attach(sv, msc);
        current = first;
    }

    /** Sv shows a restart only by Echo, and so late. A handover that is likely to be younger than the restart goes on. */
    private Attachment attach(Sv sv, Endpoint msc) {
        Peers peers = sv.node.peers();
        return peers.attach(msc, sv.retry, trouble -> {
            Peer peer = peers.get(msc);
            if (trouble != FailureReason.PEER_RESTARTED || peer == null || since - peer.likelyRestartTime() <= 0) {
                procedure.peerTroubled(trouble);
            }
        });
    }

    /** Follows the "Sv Address for Control Plane", if our socket can reach it. */
    void follow(@Nullable IpAddress announced) {
        Endpoint endpoint = sv.node.peers().announced(announced, first.endpoint());
        if (!endpoint.equals(current.endpoint())) {
            current = attach(sv, endpoint);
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
