package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** A GTP transaction: a request, its repeats and its reply. The capture may lack either side. */
final class SeenTransaction {
    /** What a request and its reply share (TS 29.274 7.6). */
    record Key(Endpoint requester, IpAddress responder, MessageType replyType, int sequence) {
        static Key of(Sighting message) {
            MessageType reply = message.type.reply();
            return reply == null
                    ? new Key(message.to(), message.from().address(), message.type, message.sequence)
                    : new Key(message.from(), message.to().address(), reply, message.sequence);
        }
    }

    /** Two sightings that are closer are taken for the work of the network, and not of a timer. */
    static final Duration SHORTEST_T3 = Duration.ofMillis(450);

    /** The same octets so soon again are a copy from a second interface, or from a tap whose clock differs. */
    private static final Duration COPY_DELAY = Duration.ofMillis(90);

    final Key key;
    final TrackedCall call;

    /** The leg that it belongs to, on Sv. */
    @Nullable
    SvLeg leg;

    /** The first of each that was seen. */
    @Nullable
    Sighting request;

    @Nullable
    Sighting reply;

    @Nullable
    Sighting lastSend;

    @Nullable
    Sighting lastReply;

    int sends;
    int sendsBeforeReply;

    /** A later request with the same content under another number. */
    @Nullable
    Sighting renumbered;

    /** A reply in the tunnel under another number, while this had none. */
    @Nullable
    Sighting strayReply;

    SeenTransaction(Key key, TrackedCall call) {
        this.key = key;
        this.call = call;
    }

    void add(Sighting message) {
        if (message.type.reply() == null) {
            reply = requireNonNullElse(reply, message);
            lastReply = message;
        } else {
            request = requireNonNullElse(request, message);
            lastSend = message;
            sends++;
            sendsBeforeReply += reply == null ? 1 : 0;
        }
    }

    /**
     * Whether a message with this exchange's key belongs to it, or the sequence number has come round again. It marks a
     * repeat that breaks a rule.
     */
    boolean continuesWith(Sighting message) {
        if (message.type.reply() == null) {
            return reply == null
                    || message.repeat
                    || (message.teid == reply.teid && call.isOpenAt(message) && !call.isSettled())
                    || message.rejects();
        } else if (request == null || lastSend == null) {
            return call.isOpenAt(message);
        } else if (!message.repeat) {
            boolean changed = reply == null
                    && leg != null
                    && !leg.hasEnded()
                    && call.isOpenAt(message)
                    && message.isWhole()
                    && request.isWhole()
                    && message.ue != null
                    && message.ue.equals(request.ue)
                    && Objects.equals(
                            message.decode().message().get(Ies.TEID_C),
                            request.decode().message().get(Ies.TEID_C));
            message.broken = changed ? Rule.CHANGED_REPEAT : null;
            return changed;
        } else if (message.isWithin(SHORTEST_T3, lastSend)) {
            return true;
        }
        boolean over = leg != null
                && equals(leg.setup)
                && leg.completion != null
                && leg.completion.isAccepted()
                && !message.isWithin(SHORTEST_T3, requireNonNull(leg.completion.reply));
        if (message.type == MessageType.DIRECT_TRANSFER_REQUEST && call.isOpenAt(message)) {
            message.broken = Rule.REPEATED_DIRECT_TRANSFER;
        }
        return !over && (reply == null || call.isOpenAt(message)) && (leg == null || !leg.call.replaced);
    }

    /** Takes a repeat that has another key, so that a reply to either answers the request. */
    SeenTransaction renumber(Sighting repeat) {
        if (repeat.sequence != key.sequence()) {
            renumbered = repeat;
            repeat.broken = Rule.REPEAT_UNDER_NEW_NUMBER;
        }
        return this;
    }

    /** Whether a message with the same octets as the last of its kind is a mere copy of that. */
    boolean hasJustSeen(Sighting same) {
        Sighting previous = requireNonNull(same.type.reply() == null ? lastReply : lastSend);
        boolean askedAgain =
                same.type.reply() == null && lastSend != null && lastSend.time().isAfter(previous.time());
        return same.isWithin(COPY_DELAY, previous) && !askedAgain;
    }

    Sighting first() {
        return request == null ? requireNonNull(reply) : request;
    }

    boolean isAccepted() {
        return reply != null && reply.accepts();
    }

    boolean isRejected() {
        return reply != null && reply.rejects();
    }

    /** Null unless both sides were seen, and in that order. */
    @Nullable
    Duration responseTime() {
        return request == null || reply == null || sendsBeforeReply == 0 ? null : reply.since(request);
    }

    /** From the first send to the last. */
    Duration span() {
        return request == null || lastSend == null ? Duration.ZERO : lastSend.since(request);
    }

    /** Whether it was repeated, and the requester's timer had run out once more by then, give or take a tenth. */
    boolean hadTimedOutBy(Instant time) {
        return sends > 1
                && Duration.between(requireNonNull(lastSend).time(), time)
                                .compareTo(span().dividedBy(sends - 1L)
                                        .dividedBy(10)
                                        .multipliedBy(9))
                        >= 0;
    }
}
