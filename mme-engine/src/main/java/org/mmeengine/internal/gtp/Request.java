package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;

/** A peer's request that is due a reply. Only the first reply counts. */
public final class Request {
    final long fingerprint;
    private final InboundDispatcher dispatcher;
    private final Endpoint from;
    private final Message message;
    private int peerTeid;
    private boolean answered;
    private boolean held;
    private @Nullable MessageObserver messageObserver;

    Request(InboundDispatcher dispatcher, Endpoint from, Message message, long fingerprint) {
        this.dispatcher = dispatcher;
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

    /** Whether this is the other once more. The duplicate cache misses that if it has seen a restart between the two. */
    public boolean repeats(Request other) {
        return from.equals(other.from) && message.sequence() == other.message.sequence() && peerTeid == other.peerTeid;
    }

    /** Gives it the answer that the other has had, if any. */
    public void answerLike(Request other) {
        answered = true;
        dispatcher.repeatAnswer(
                other.fingerprint, from, requireNonNullElse(other.messageObserver, MessageObserver.NONE), message);
    }

    /** What it takes to answer it, and none of its IEs. For {@link GtpNode#restoreRequest}. */
    public void save(RecordWriter out) {
        out.endpoint(from)
                .number(message.type().code())
                .number(message.sequence())
                .number(fingerprint)
                .number(peerTeid)
                .flag(answered);
    }

    static Request restore(InboundDispatcher dispatcher, RecordReader in) {
        Request request = new Request(
                dispatcher,
                in.endpoint(),
                requireNonNull(MessageType.of(in.integer())).builder().build(in.integer()),
                in.number());
        request.peerTeid = in.integer();
        request.answered = in.flag();
        request.messageObserver = MessageObserver.NONE;
        return request;
    }

    /** Shows the request, and later its reply, unless a messageObserver has it already. */
    public void watch(MessageObserver first) {
        if (messageObserver == null) {
            messageObserver = first;
            first.saw(Direction.RECEIVED, from, message);
        }
    }

    void showReply(Message reply) {
        if (messageObserver == null) {
            watch(dispatcher.observerOf(message));
        }
        requireNonNull(messageObserver).saw(Direction.SENT, from, reply);
    }

    /** Its procedure has taken it, and answers later. */
    public void hold() {
        held = true;
    }

    public boolean isHeld() {
        return held;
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
                .with(Ies.RECOVERY, dispatcher.node.recoveryFor(from));
    }

    public void reply(Cause cause) {
        if (!answered) {
            reply(response(cause));
        }
    }

    public void reply(Message.Builder response) {
        if (!answered) {
            dispatcher.answer(this, response.build(message.sequence()));
            answered = true;
        }
    }
}
