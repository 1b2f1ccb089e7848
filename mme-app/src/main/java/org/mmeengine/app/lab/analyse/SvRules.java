package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.mmeengine.internal.codec.Cause;

/** The rules that need a whole Sv call. Each passes whatever a lawful node could have sent, given loss in the capture. */
final class SvRules {
    /** A sequence number up to so far behind another is taken to be older. */
    private static final int SEQUENCE_WINDOW = 1000;

    /** A radio network needs longer to give a handover up and prepare another. */
    private static final Duration SHORTEST_RETRY = Duration.ofSeconds(2);

    private SvRules() {}

    /** TS 29.280 5.2.1 to 5.2.3, and TS 29.274 5.5.2 for where 0 is right. */
    static void checkTeids(SeenTransaction exchange) {
        SvLeg leg = requireNonNull(exchange.leg);
        Sighting request = exchange.request;
        Sighting reply = exchange.reply;
        if (request == null) {
            return;
        }
        SvStep step = SvStep.of(request.type);
        int given = leg.receiver(request).teid;
        int back = leg.sender(request).teid;
        if (step == SvStep.SETUP ? request.teid != 0 : isWrong(request, given, step == SvStep.CANCEL)) {
            // It may be of a later attempt whose setup the capture missed, unless the receiver does not know it either.
            boolean unknown = reply == null
                    ? exchange.sends > 1
                    : Cause.CONTEXT_NOT_FOUND.equals(reply.cause)
                            || (reply.teid == back && isOfThisAttempt(request, leg));
            blame(request, Rule.WRONG_TEID, step == SvStep.SETUP || request.teid == 0 || unknown);
        } else if (reply != null && (step == SvStep.SETUP || (request.teid != 0 && request.teid == given))) {
            // The origin has no TEID to use if the completion overtook the Response.
            boolean wrong = isWrong(reply, back, !reply.accepts() || step == SvStep.COMPLETION);
            boolean askedAgain = exchange.sends > exchange.sendsBeforeReply;
            Sighting answered = requireNonNullElse(exchange.renumbered, request);
            blame(
                    reply,
                    Rule.WRONG_TEID,
                    wrong && (step == SvStep.SETUP || askedAgain || isOfThisAttempt(answered, leg)));
        }
    }

    /** Whether a request came too soon to be of a later attempt whose start the capture missed. */
    private static boolean isOfThisAttempt(Sighting request, SvLeg leg) {
        Sighting response = leg.response();
        Sighting end = leg.end();
        boolean afterTheEnd = (leg.cancel != null && leg.call.isBefore(leg.cancel.first(), request))
                || (end != null && leg.call.isBefore(end, request));
        return response != null && !afterTheEnd && request.isWithin(SHORTEST_RETRY, response);
    }

    private static boolean isWrong(Sighting message, int given, boolean zeroIsRight) {
        return given != 0 && message.teid != given && !(zeroIsRight && message.teid == 0);
    }

    /** Only a repeat of the request shows that the reply was not that of another request. */
    static void checkNumber(SeenTransaction exchange) {
        Sighting stray = exchange.strayReply;
        if (stray != null && exchange.reply == null && exchange.lastSend != null) {
            blame(
                    stray,
                    Rule.WRONG_SEQUENCE_NUMBER,
                    exchange.lastSend.time().isAfter(stray.time()) && exchange.renumbered == null);
        }
    }

    static void checkCompletion(SvLeg leg) {
        SeenTransaction completion = leg.completion;
        if (completion == null || completion.request == null) {
            return;
        }
        Sighting notification = completion.request;
        Sighting renumbered = completion.renumbered;
        if (renumbered != null && !isInThisTunnel(completion, 2, renumbered, notification)) {
            renumbered.broken = null;
        }
        Sighting cancelled = leg.isCancelled() ? requireNonNull(leg.cancel).reply : null;
        Sighting response = leg.response();
        if (cancelled != null && response != null) {
            // A Cancel that overtook the Request cancelled nothing. An older number shows a repeat whose first send was
            // lost.
            int age = leg.sequenceAtCancel - notification.sequence;
            boolean repeat = leg.sequenceAtCancel >= 0 && age > 0 && age < SEQUENCE_WINDOW;
            blame(
                    notification,
                    Rule.COMPLETION_AFTER_CANCEL,
                    leg.call.isBefore(cancelled, notification)
                            && leg.call.isBefore(response, cancelled)
                            && !repeat
                            && isInThisTunnel(completion, 1, notification, cancelled));
        }
    }

    /**
     * Whether a Complete Notification cannot be that of a later attempt. Such a one is accepted in its own tunnel or, if the capture
     * lacks that, comes some time after the earlier message and is sent no more than {@code sends} times.
     */
    private static boolean isInThisTunnel(
            SeenTransaction completion, int sends, Sighting notification, Sighting earlier) {
        Sighting answer = completion.reply;
        return answer == null
                ? completion.sends > sends || notification.isWithin(SHORTEST_RETRY, earlier)
                : !answer.accepts() || answer.teid == 0 || answer.teid == requireNonNull(completion.leg).target.teid;
    }

    private static void blame(Sighting message, Rule rule, boolean broken) {
        if (broken && message.broken == null) {
            message.broken = rule;
        }
    }
}
