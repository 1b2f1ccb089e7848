package org.mmeengine.app.scenario.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;

/** Works out from a node's history which of its handovers on Sv the other side may still hold. */
final class Calls {
    static final Set<MessageType> CANCELS =
            Set.of(MessageType.PS_TO_CS_CANCEL_NOTIFICATION, MessageType.CS_TO_PS_CANCEL_NOTIFICATION);

    private static final Set<MessageType> COMPLETIONS =
            Set.of(MessageType.PS_TO_CS_COMPLETE_NOTIFICATION, MessageType.CS_TO_PS_COMPLETE_NOTIFICATION);

    /** {@code teid} is the target's, or 0 while it has not answered. */
    record Call(Exchange request, int teid) {}

    private Calls() {}

    /** A target that takes a repeated Request for a new one holds two calls, and both are found. */
    static List<Call> open(History history) {
        List<Exchange> all = history.all();
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Exchange request = all.get(i);
            if (History.OPENING.contains(request.type()) && !request.repeats()) {
                List<Exchange> since = all.subList(0, i);
                List<Exchange> responses =
                        since.stream().filter(each -> each.answers(request)).toList();
                Stream<Integer> teids = responses.isEmpty()
                        ? Stream.of(0)
                        : responses.stream()
                                .filter(each -> !each.rejects())
                                .map(each -> (int) each.announcedTeid())
                                .distinct();
                teids.map(teid -> new Call(request, teid))
                        .filter(call -> since.stream().noneMatch(each -> ends(call, each, since)))
                        .forEach(calls::add);
            }
        }
        return calls;
    }

    private static boolean ends(Call call, Exchange later, List<Exchange> since) {
        Exchange request = call.request();
        if (!later.other().equals(request.other()) || History.isToCs(later.type()) != History.isToCs(request.type())) {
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
