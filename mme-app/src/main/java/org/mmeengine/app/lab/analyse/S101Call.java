package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** A handover or a redirection on S101, or a lone transfer outside these. */
final class S101Call extends TrackedCall {
    /** Named as the engine names them. */
    enum Kind {
        HRPD_HANDOVER,
        HRPD_TO_EUTRAN,
        HRPD_REDIRECTION,
        HRPD_TRANSFER
    }

    final Kind kind;
    final Endpoint mme;
    final Endpoint accessNode;

    /** The request that began it, if the capture has that. */
    @Nullable
    SeenTransaction setup;

    /** The target's HO Ready, and its HO Complete or HO Failure. */
    @Nullable
    Sighting ready;

    @Nullable
    Sighting end;

    /** Whether a new handover of the UE has taken its place. */
    boolean superseded;

    S101Call(Kind kind, Endpoint mme, Endpoint accessNode) {
        this.kind = kind;
        this.mme = mme;
        this.accessNode = accessNode;
    }

    /** Whether it is a handover between the message's two nodes that has no outcome yet. */
    boolean awaits(Sighting message) {
        Set<IpAddress> ends = new HashSet<>(List.of(mme.address(), accessNode.address()));
        return (kind == Kind.HRPD_HANDOVER || kind == Kind.HRPD_TO_EUTRAN)
                && !hasEnded()
                && ends.contains(message.from().address())
                && ends.contains(message.to().address());
    }

    boolean isFromTarget(Sighting message) {
        return node(message, true).equals(kind == Kind.HRPD_HANDOVER ? accessNode : mme);
    }

    private boolean hasEnded() {
        return end != null || superseded || (setup != null && setup.isRejected());
    }

    @Override
    @Nullable
    Sighting start() {
        return setup == null ? null : setup.request;
    }

    @Override
    boolean isSettled() {
        return (hasEnded() || kind == Kind.HRPD_REDIRECTION || kind == Kind.HRPD_TRANSFER) && isAllAnswered();
    }

    @Override
    boolean excusesSilence(SeenTransaction unanswered) {
        return false;
    }

    /** The two nodes may share an address, in a lab. */
    @Override
    Endpoint node(Sighting message, boolean sender) {
        boolean fromMme = mme.address().equals(accessNode.address())
                ? message.from().equals(mme) || message.to().equals(accessNode)
                : message.from().address().equals(mme.address());
        return fromMme == sender ? mme : accessNode;
    }

    @Override
    @Nullable
    CallRow conclude(Links links, Instant now) {
        if (kind == Kind.HRPD_TRANSFER) {
            return null;
        }
        Sighting first = messages.get(0);
        Sighting last = end == null && setup != null && isSettled() && !superseded ? setup.reply : end;
        return new CallRow(
                id(),
                first.time(),
                Names.of(kind),
                first.ue != null && first.ue.mei() != null ? "emergency" : "normal",
                first.ue == null ? null : first.ue.toString(),
                mme.toString(),
                accessNode.toString(),
                List.of(),
                null,
                result(links, now),
                setup == null ? null : setup.responseTime(),
                last == null || setup == null ? null : last.since(first),
                setup == null ? 0 : setup.sends - 1,
                this::ladder);
    }

    private CallResult result(Links links, Instant now) {
        if (end != null) {
            return end.says(HandoverIndicator.COMPLETE) ? CallResult.COMPLETED : CallResult.of(CallOutcome.REJECTED);
        } else if (setup != null && setup.isRejected()) {
            return requireNonNull(setup.reply).result(CallOutcome.REJECTED);
        } else if (kind == Kind.HRPD_REDIRECTION) {
            return requireNonNull(setup).isAccepted() ? CallResult.COMPLETED : unanswered(setup, links, now);
        }
        Sighting first = messages.get(0);
        if (setup != null && !links.isSeen(Links.Way.of(first).back())) {
            return ONE_DIRECTION;
        } else if (!superseded && !hasWaited(requireNonNullElse(ready, first), now)) {
            return CUT_OFF;
        }
        return CallResult.of(
                ready == null && setup != null && setup.reply == null
                        ? CallOutcome.NO_RESPONSE
                        : CallOutcome.NO_COMPLETION);
    }
}
