package org.mmeengine.app.lab.analyse;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.IpAddress;

/** Finds the procedure of each S101 transaction by its Session ID, and begins those that it does not find (TS 23.402 9.3, 9.4). */
final class S101Matcher {
    private static final int MAX_MMES = 10_000;

    private final CallIndex index;
    private final TrackerNotes notes;

    /** S101 has the same messages in both directions, so a node's role is learnt from those that only one side sends. */
    private final Set<IpAddress> mmes = new HashSet<>();

    S101Matcher(CallIndex index, TrackerNotes notes) {
        this.index = index;
        this.notes = notes;
    }

    /** The exchange for a message that has none under its key; null for a reply to something unseen. */
    @Nullable
    SeenTransaction place(SeenTransaction.Key key, Sighting seen, Message message) {
        if (seen.type.reply() == null) {
            return null;
        }
        boolean completes = seen.says(HandoverIndicator.COMPLETE);
        S101Call open = null;
        for (TrackedCall other : index.find(seen.ue)) {
            if (other instanceof S101Call call) {
                open = open == null && call.awaits(seen) ? call : open;
            }
        }
        S101Call.Kind begins = begins(seen, message, open);
        if (begins != null) {
            if (open != null && begins == open.kind) {
                open.superseded = true;
            }
            S101Call call = begin(begins, seen, begins != S101Call.Kind.HRPD_TO_EUTRAN);
            call.setup = new SeenTransaction(key, call);
            if (mmes.size() < MAX_MMES) {
                mmes.add(call.mme.address());
            }
            return call.setup;
        }
        boolean ends = completes || seen.says(HandoverIndicator.FAILURE);
        boolean fromTarget = ends || seen.says(HandoverIndicator.READY);
        S101Call call = open;
        if (call == null || (fromTarget && !call.isFromTarget(seen))) {
            boolean fromMme = mmes.contains(seen.from().address());
            notes.assumedToHrpd +=
                    fromTarget && !fromMme && !mmes.contains(seen.to().address()) ? 1 : 0;
            call = begin(
                    !fromTarget
                            ? S101Call.Kind.HRPD_TRANSFER
                            : fromMme ? S101Call.Kind.HRPD_TO_EUTRAN : S101Call.Kind.HRPD_HANDOVER,
                    seen,
                    fromMme);
        }
        if (ends) {
            call.end = seen;
        } else if (fromTarget) {
            call.ready = seen;
        }
        return new SeenTransaction(key, call);
    }

    private static S101Call.@Nullable Kind begins(Sighting seen, Message message, @Nullable S101Call open) {
        if (seen.says(HandoverIndicator.REDIRECTION)) {
            return S101Call.Kind.HRPD_REDIRECTION;
        } else if (message.has(Ies.TAI)) {
            boolean goesOn = open != null && open.kind == S101Call.Kind.HRPD_TO_EUTRAN && open.isOpenAt(seen);
            return goesOn ? null : S101Call.Kind.HRPD_TO_EUTRAN;
        }
        return seen.says(HandoverIndicator.REQUIRED) ? S101Call.Kind.HRPD_HANDOVER : null;
    }

    private S101Call begin(S101Call.Kind kind, Sighting seen, boolean fromMme) {
        S101Call call = new S101Call(kind, fromMme ? seen.from() : seen.to(), fromMme ? seen.to() : seen.from());
        if (kind != S101Call.Kind.HRPD_TRANSFER) {
            index.add(seen.ue, call);
        }
        return call;
    }
}
