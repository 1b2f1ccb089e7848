package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Mei;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** A handover on Sv, in either direction. It has a leg for each target that was tried. */
final class SvCall extends TrackedCall {
    /** Whether it goes from PS to CS, so that the MME is its origin. */
    final boolean toCs;

    final List<SvLeg> legs = new ArrayList<>(1);

    @Nullable
    UeId ue;

    /** The handset, by which a message with no IMSI may name the UE. */
    @Nullable
    UeId handset;

    @Nullable
    Integer lac;

    String variant = "normal";

    /** Whether a new call began with the very same Request, so that what looks like a repeat belongs to that one. */
    boolean replaced;

    SvCall(boolean toCs) {
        this.toCs = toCs;
    }

    SvLeg lastLeg() {
        return legs.get(legs.size() - 1);
    }

    /** Takes what a Request says of the call. */
    void describe(Sighting seen, Message request) {
        ue = seen.ue;
        Mei mei = request.get(Ies.MEI);
        handset = mei == null ? null : UeId.of(mei);
        SrvccTarget target = request.has(Ies.TARGET_RNC) ? request.get(Ies.TARGET_RNC) : request.get(Ies.TARGET_CELL);
        lac = target == null ? null : target.lac();
        SvFlags flags = requireNonNullElse(request.get(Ies.SV_FLAGS), SvFlags.NONE);
        variant = flags.emergency() ? "emergency" : flags.video() ? "video" : "normal";
    }

    /** Whether the message names no other UE. */
    boolean mayOwn(Sighting message) {
        return message.ue == null
                || ue == null
                || message.ue.equals(ue)
                || message.ue.equals(handset)
                || (ue.equals(handset) && message.ue.mei() == null);
    }

    @Override
    @Nullable
    Sighting start() {
        SeenTransaction setup = legs.get(0).setup;
        return setup == null ? null : setup.request;
    }

    @Override
    boolean isSettled() {
        return lastLeg().hasEnded() && isAllAnswered();
    }

    @Override
    boolean excusesSilence(SeenTransaction unanswered) {
        SvLeg leg = requireNonNull(unanswered.leg);
        boolean movedOn =
                leg.completion != null || (leg.cancel != null && (leg.cancel.first().teid != 0 || !leg.wasAbandoned()));

        return unanswered.renumbered != null
                || unanswered.strayReply != null
                || (unanswered.equals(leg.setup) && movedOn);
    }

    @Override
    Endpoint node(Sighting message, boolean sender) {
        Endpoint seen = sender ? message.from() : message.to();
        if (SvLeg.isFromOrigin(message.type) == sender) {
            return legs.get(0).origin.endpoint;
        }
        return legs.stream()
                .map(leg -> leg.target)
                .filter(end -> end.has(seen))
                .min(Comparator.comparing(end -> !end.endpoint.equals(seen)))
                .orElse(lastLeg().target)
                .endpoint;
    }

    @Override
    @Nullable
    CallRow conclude(Links links, Instant now) {
        if (legs.get(0).setup == null
                && lastLeg().completion == null
                && exchanges.get(0).isRejected()) {
            // A Cancel that its receiver cannot place either, as one that overtook its Request.
            return null;
        }
        exchanges.forEach(SvRules::checkTeids);
        exchanges.forEach(SvRules::checkNumber);
        legs.forEach(SvRules::checkCompletion);
        SvLeg leg = lastLeg();
        SeenTransaction setup = leg.setup;
        Sighting first = messages.get(0);
        Sighting end = leg.end();
        return new CallRow(
                id(),
                first.time(),
                toCs ? "ps-to-cs" : "cs-to-ps",
                variant,
                ue == null ? null : ue.toString(),
                (toCs ? leg.origin : leg.target).endpoint.toString(),
                (toCs ? leg.target : leg.origin).endpoint.toString(),
                legs.size() == 1
                        ? List.of()
                        : legs.stream()
                                .limit(legs.size() - 1L)
                                .map(failed -> failed.target.endpoint.toString())
                                .toList(),
                lac,
                leg.result(links, now),
                setup == null ? null : setup.responseTime(),
                end == null || setup == null || setup.request == null ? null : end.since(first),
                setup == null ? 0 : Math.max(0, setup.sends - 1),
                this::ladder);
    }
}
