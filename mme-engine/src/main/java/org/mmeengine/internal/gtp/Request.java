package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;

import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;

/** A peer's request that is due a reply. Only the first reply counts. */
public final class Request {
    final long fingerprint;
    private final GtpNode node;
    private final Endpoint from;
    private final Message message;
    private int peerTeid;
    private boolean answered;

    Request(GtpNode node, Endpoint from, Message message, long fingerprint) {
        this.node = node;
        this.from = from;
        this.message = message;
        this.fingerprint = fingerprint;
        Long announced = message.get(Ies.TEID_C);
        peerTeid = announced == null ? 0 : announced.intValue();
    }

    public Endpoint from() {
        return from;
    }

    public Message message() {
        return message;
    }

    public boolean isAnswered() {
        return answered;
    }

    /** Sets the TEID for the reply's header, where the request itself does not give it. */
    public void peerTeid(int teid) {
        peerTeid = teid;
    }

    /** Starts the reply, with the peer's TEID on Sv and the request's session on S101 (TS 29.276 7.3.3). */
    public Message.Builder response(Cause cause) {
        Message.Builder reply = requireNonNull(message.type().reply()).builder().with(Ies.CAUSE, cause);
        if (message.type().isSv()) {
            return reply.teid(peerTeid);
        }
        Imsi imsi = message.get(Ies.SESSION_ID);
        return reply.with(Ies.SESSION_ID, imsi)
                .with(Ies.SESSION_ID2, imsi == null ? message.get(Ies.SESSION_ID2) : null)
                .with(Ies.RECOVERY, node.recoveryFor(from));
    }

    public void reply(Cause cause) {
        if (!answered) {
            reply(response(cause));
        }
    }

    public void reply(Message.Builder response) {
        if (!answered) {
            node.answer(this, response.build(message.sequence()));
            answered = true;
        }
    }
}
