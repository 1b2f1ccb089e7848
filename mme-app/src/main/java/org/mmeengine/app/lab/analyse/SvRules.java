package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;

import org.mmeengine.internal.codec.Cause;

/** The rules that need a whole Sv call. Each passes whatever a lawful node could have sent, given loss in the capture. */
final class SvRules {
    /** A sequence number up to so far behind another is taken to be older. */
    private static final int SEQUENCE_WINDOW = 1000;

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
                    : Cause.CONTEXT_NOT_FOUND.equals(reply.cause) || reply.teid == back;
            blame(request, Rule.WRONG_TEID, step == SvStep.SETUP || request.teid == 0 || unknown);
        } else if (reply != null && (step == SvStep.SETUP || (request.teid != 0 && request.teid == given))) {
            // The origin has no TEID to use if the completion overtook the Response.
            blame(reply, Rule.WRONG_TEID, isWrong(reply, back, !reply.accepts() || step == SvStep.COMPLETION));
        }
    }

    private static boolean isWrong(Sighting message, int given, boolean zeroIsRight) {
        return given != 0 && message.teid != given && !(zeroIsRight && message.teid == 0);
    }

    static void checkCourse(SvLeg leg) {
        Sighting stray = leg.strayResponse;
        if (stray != null && leg.setup != null && leg.setup.reply == null && leg.setup.lastSend != null) {
            blame(
                    stray,
                    Rule.WRONG_SEQUENCE_NUMBER,
                    leg.setup.lastSend.time().isAfter(stray.time()) && leg.setup.renumbered == null);
        }
        Sighting notification = leg.completion == null ? null : leg.completion.request;
        Sighting cancelled = leg.cancel == null || !leg.cancel.isAccepted() ? null : leg.cancel.reply;
        Sighting response = leg.response();
        if (notification != null && cancelled != null && response != null) {
            // A Cancel that overtook the Request cancelled nothing. An older number shows a repeat whose first send was
            // lost.
            int age = leg.sequenceAtCancel - notification.sequence;
            boolean repeat = leg.sequenceAtCancel >= 0 && age > 0 && age < SEQUENCE_WINDOW;
            blame(
                    notification,
                    Rule.COMPLETION_AFTER_CANCEL,
                    leg.call.isBefore(cancelled, notification) && leg.call.isBefore(response, cancelled) && !repeat);
        }
    }

    private static void blame(Sighting message, Rule rule, boolean broken) {
        if (broken && message.broken == null) {
            message.broken = rule;
        }
    }
}
