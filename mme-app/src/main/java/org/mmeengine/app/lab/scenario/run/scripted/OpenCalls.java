package org.mmeengine.app.lab.scenario.run.scripted;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;

/** Works out from a node's history which of its handovers on Sv the other side may still hold. */
public final class OpenCalls {
    static final Set<MessageType> CANCELS =
            Set.of(MessageType.PS_TO_CS_CANCEL_NOTIFICATION, MessageType.CS_TO_PS_CANCEL_NOTIFICATION);

    private static final Set<MessageType> COMPLETIONS =
            Set.of(MessageType.PS_TO_CS_COMPLETE_NOTIFICATION, MessageType.CS_TO_PS_COMPLETE_NOTIFICATION);

    /** {@code teid} is the target's, or 0 while it has not answered. */
    public record OpenCall(TracedMessage request, int teid) {}

    private OpenCalls() {}

    /** A target that takes a repeated Request for a new one holds two calls, and both are found. */
    public static List<OpenCall> open(MessageHistory history) {
        List<TracedMessage> all = history.all();
        List<OpenCall> calls = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            TracedMessage request = all.get(i);
            if (MessageHistory.OPENING.contains(request.type()) && !request.repeats()) {
                List<TracedMessage> since = all.subList(0, i);
                List<TracedMessage> responses =
                        since.stream().filter(each -> each.answers(request)).toList();
                Stream<Integer> teids = responses.isEmpty()
                        ? Stream.of(0)
                        : responses.stream()
                                .filter(each -> !each.rejects())
                                .map(each -> (int) each.announcedTeid())
                                .distinct();
                teids.map(teid -> new OpenCall(request, teid))
                        .filter(call -> since.stream().noneMatch(each -> ends(call, each, since)))
                        .forEach(calls::add);
            }
        }
        return calls;
    }

    private static boolean ends(OpenCall call, TracedMessage later, List<TracedMessage> since) {
        TracedMessage request = call.request();
        if (!later.other().equals(request.other())
                || MessageHistory.isToCs(later.type()) != MessageHistory.isToCs(request.type())) {
            return false;
        }
        int teid = later.message().teid();
        if (COMPLETIONS.contains(later.type())) {
            return teid == (int) request.announcedTeid();
        }
        return CANCELS.contains(later.type())
                && Objects.equals(later.ue(), request.ue())
                && since.stream()
                        .filter(each -> each.answers(later))
                        .anyMatch(acknowledge -> acknowledge.rejects()
                                ? teid == call.teid()
                                        && acknowledge
                                                .message()
                                                .require(Ies.CAUSE)
                                                .is(Cause.CONTEXT_NOT_FOUND)
                                : teid == call.teid() || teid == 0);
    }
}
