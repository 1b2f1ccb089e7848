package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;

/** Finds the call and the leg of each Sv transaction, and begins those that it does not find. */
final class SvMatcher {
    /** An MME that falls back does so at once. A radio network that tries again takes longer. */
    private static final Duration FALLBACK_DELAY = Duration.ofMillis(250);

    private static final int MAX_LEGS = 16;

    private final CallIndex index;
    private final Links links;

    SvMatcher(CallIndex index, Links links) {
        this.index = index;
        this.links = links;
    }

    /** The exchange for a message that has none under its key; null for an acknowledge of something unseen. */
    @Nullable
    SeenTransaction place(SeenTransaction.Key key, Sighting seen, Message message) {
        SvStep step = SvStep.of(seen.type);
        boolean isRequest = seen.type.reply() != null;
        if (step == SvStep.SETUP && isRequest) {
            return request(key, seen, message);
        }
        SvLeg leg = byTunnel(seen);
        leg = leg == null && isRequest ? byUe(seen) : leg;
        if (leg != null && isOfALaterAttempt(seen, leg)) {
            leg = null;
        }
        SeenTransaction known = leg == null
                ? null
                : step == SvStep.SETUP ? leg.setup : step == SvStep.CANCEL ? leg.cancel : leg.completion;
        if (known != null && known.reply == null && known.request != null) {
            // Two Cancels with TEID 0 may be those of two attempts.
            if (isRequest && seen.teid != 0 && known.call.isOpenAt(seen) && seen.hasContentOf(known.request)) {
                return known.renumber(seen);
            } else if (!isRequest && known.key.sequence() == seen.sequence) {
                seen.broken = Rule.WRONG_REPLY_ADDRESS;
                return known;
            } else if (!isRequest && known.call.isOpenAt(seen)) {
                known.strayReply = requireNonNullElse(known.strayReply, seen);
                return attach(key, requireNonNull(leg), null);
            }
        }
        if (step != SvStep.SETUP && leg != null) {
            return attach(key, leg, known == null || (step == SvStep.COMPLETION && !leg.isCompleted()) ? step : null);
        }
        return step == SvStep.SETUP || isRequest
                ? attach(key, begin(seen, new SvCall(SvStep.isToCs(seen.type))), step)
                : null;
    }

    /** A UE may keep its TEID from one attempt to the next, and the capture may miss the start of that one. */
    private static boolean isOfALaterAttempt(Sighting seen, SvLeg leg) {
        if (SvStep.of(seen.type) == SvStep.SETUP) {
            return leg.hasEnded() && leg.setup != null && leg.setup.key.sequence() != seen.sequence;
        }
        return seen.type.reply() != null
                && leg.call.isSettled()
                && (leg.isCompleted() || leg.isCancelled())
                && !leg.call.isOpenAt(seen);
    }

    private SeenTransaction request(SeenTransaction.Key key, Sighting seen, Message message) {
        Long teid = message.get(Ies.TEID_C);
        List<TrackedCall> earlier = index.find(
                seen.ue != null || teid == null
                        ? seen.ue
                        : new CallIndex.Tunnel(seen.from().address(), teid.intValue()));
        for (TrackedCall other : earlier) {
            if (other instanceof SvCall call
                    && call.toCs == SvStep.isToCs(seen.type)
                    && call.lastLeg().origin.has(seen.from())) {
                SvLeg leg = call.lastLeg();
                SeenTransaction setup = leg.setup;
                call.replaced |= setup != null && setup.key.equals(key);
                if (setup == null || setup.request == null || leg.isCompleted() || !call.isOpenAt(seen)) {
                    break;
                } else if (!leg.target.endpoint.equals(seen.to())) {
                    return attach(
                            key,
                            begin(seen, isFallback(leg, setup, seen, message) ? call : new SvCall(call.toCs)),
                            SvStep.SETUP);
                } else if (setup.reply == null && leg.cancel == null && seen.hasContentOf(setup.request)) {
                    return setup.renumber(seen);
                }
                break;
            }
        }
        return attach(key, begin(seen, new SvCall(SvStep.isToCs(seen.type))), SvStep.SETUP);
    }

    /** Whether the Request carries the same handover to another MSC, as the last one has just failed. */
    private static boolean isFallback(SvLeg leg, SeenTransaction setup, Sighting seen, Message message) {
        Sighting response = setup.reply;
        Sighting failure = response != null ? response : leg.cancel == null ? null : leg.cancel.first();
        Message before = setup.first().decode().message();
        return leg.call.toCs
                && leg.call.legs.size() < MAX_LEGS
                && leg.call.legs.stream().noneMatch(tried -> tried.target.endpoint.equals(seen.to()))
                && (response == null
                        ? leg.cancel == null || leg.wasAbandoned()
                        : response.rejects() || !response.valid || leg.wasAbandoned())
                && (failure == null || seen.isWithin(FALLBACK_DELAY, failure))
                && Stream.of(Ies.SOURCE_CONTAINER, Ies.TARGET_RNC, Ies.TARGET_CELL, Ies.EUTRAN_MM_CONTEXT)
                        .allMatch(ie -> Objects.equals(before.get(ie), message.get(ie)));
    }

    private @Nullable SvLeg byTunnel(Sighting seen) {
        SvLeg best = null;
        for (TrackedCall other : index.find(new CallIndex.Tunnel(seen.to().address(), seen.teid))) {
            if (other instanceof SvCall call && call.toCs == SvStep.isToCs(seen.type) && call.mayOwn(seen)) {
                for (int i = call.legs.size() - 1; i >= 0; i--) {
                    SvLeg leg = call.legs.get(i);
                    if (leg.receiver(seen).teid == seen.teid
                            && leg.receiver(seen).has(seen.to())) {
                        if (leg.sender(seen).has(seen.from())) {
                            return leg;
                        }
                        // A request may come from any address of its node.
                        best = best == null && (seen.type.reply() != null || !leg.hasEnded()) ? leg : best;
                    }
                }
            }
        }
        return best;
    }

    /** For a request with TEID 0, a wrong TEID, or one that the capture did not see being given. */
    private @Nullable SvLeg byUe(Sighting seen) {
        for (TrackedCall other : index.find(seen.ue)) {
            if (other instanceof SvCall call && call.toCs == SvStep.isToCs(seen.type)) {
                for (int i = call.legs.size() - 1; i >= 0; i--) {
                    SvLeg leg = call.legs.get(i);
                    int given = leg.receiver(seen).teid;
                    boolean addressed = leg.receiver(seen).has(seen.to())
                            || (given == 0 && leg.response() == null && call.legs.size() == 1 && seen.teid != 0);
                    boolean inTunnel = seen.teid == 0 || given == 0 || given == seen.teid;
                    if (leg.sender(seen).has(seen.from())
                            && (addressed || (given != 0 && given == seen.teid))
                            && (inTunnel || (!leg.hasEnded() && call.isOpenAt(seen)))) {
                        return leg;
                    }
                }
            }
        }
        return null;
    }

    private static SvLeg begin(Sighting seen, SvCall call) {
        boolean fromOrigin = SvLeg.isFromOrigin(seen.type);
        SvLeg leg = new SvLeg(call, fromOrigin ? seen.from() : seen.to(), fromOrigin ? seen.to() : seen.from());
        leg.receiver(seen).teid = SvStep.of(seen.type) == SvStep.SETUP && fromOrigin ? 0 : seen.teid;
        call.legs.add(leg);
        return leg;
    }

    /** With no step, the exchange shows in the ladder but decides nothing. */
    private static SeenTransaction attach(SeenTransaction.Key key, SvLeg leg, @Nullable SvStep step) {
        SeenTransaction exchange = new SeenTransaction(key, leg.call);
        exchange.leg = leg;
        if (step == SvStep.SETUP) {
            leg.setup = exchange;
        } else if (step == SvStep.COMPLETION) {
            leg.completion = exchange;
        } else if (step == SvStep.CANCEL) {
            leg.cancel = exchange;
        }
        return exchange;
    }

    /** Learns the UE, the TEIDs and the addresses from a message that is no repeat. */
    void learn(SvLeg leg, Sighting seen, Message message) {
        SvCall call = leg.call;
        Sighting response = leg.response();
        if (SvStep.of(seen.type) == SvStep.SETUP) {
            Long teid = message.get(Ies.TEID_C);
            SvLeg.End sender = leg.sender(seen);
            sender.announced = message.get(Ies.ADDRESS);
            // A target that has restarted answers a repeat with another TEID, and either may be in use.
            sender.teid =
                    teid == null || (sender.teid != 0 && sender.equals(leg.target) && sender.teid != teid.intValue())
                            ? 0
                            : teid.intValue();
            if (seen.type.reply() != null) {
                call.describe(seen, message);
            }
        } else if (SvStep.of(seen.type) == SvStep.COMPLETION && seen.type.reply() != null && response != null) {
            links.of(Links.Way.of(response)).addCompletion(seen.since(response));
        } else if (SvStep.of(seen.type) == SvStep.CANCEL && seen.accepts()) {
            leg.sequenceAtCancel = links.of(Links.Way.of(seen)).lastSequence;
        }
        if (SvStep.of(seen.type) == SvStep.SETUP || call.ue == null) {
            call.ue = call.ue == null ? seen.ue : call.ue;
            index.add(call.ue, call);
            index.add(call.handset, call);
            register(leg.origin, call);
            register(leg.target, call);
        }
    }

    private void register(SvLeg.End end, SvCall call) {
        if (end.teid != 0) {
            index.add(new CallIndex.Tunnel(end.endpoint.address(), end.teid), call);
            if (end.announced != null && !end.announced.equals(end.endpoint.address())) {
                index.add(new CallIndex.Tunnel(end.announced, end.teid), call);
            }
        }
    }
}
