package org.mmeengine.internal.srvcc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Msc;
import org.mmeengine.api.SrvccLocationReportDue;
import org.mmeengine.api.SrvccNotificationDue;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.InterfaceHandler;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.srvcc.MscLeg.LegTrigger;
import org.mmeengine.internal.srvcc.PsRelocation.PsTrigger;
import org.mmeengine.internal.srvcc.PsToCs.VoiceTrigger;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * One attempt to hand a call to CS, and the charts that work on it: the voice side, a leg for each MSC that is tried,
 * and the PS side. They speak to each other by the triggers that pass through here. It is stored as one record, and
 * lasts until the last of them has ended.
 */
final class Call {
    final Sv sv;
    final UeId ue;
    final Attempt attempt;
    final BearerSplit bearers;
    private final boolean emergency;
    private final long key;
    private final List<MscLeg> legs = new ArrayList<>(1);
    private @Nullable PsToCs voice;
    private @Nullable PsRelocation relocation;

    /** The leg that the voice side waits for. */
    private @Nullable MscLeg followed;

    /** Some MSC has said that it began the session transfer. */
    private boolean transferStarted;

    private boolean ueNotified;

    /** The UE is in CS, by this attempt or a later one. */
    private boolean ueMoved;

    private Call(Sv sv, long key, UeId ue, Attempt attempt, BearerSplit bearers, boolean emergency) {
        this.sv = sv;
        this.key = key;
        this.ue = ue;
        this.attempt = attempt;
        this.bearers = bearers;
        this.emergency = emergency;
    }

    static Call start(Sv sv, UeId ue, PsToCsRequest request) {
        Call call = new Call(
                sv,
                sv.context.journal().newKey(RecordKind.CALL),
                ue,
                new Attempt(sv.context, ue, "ps-to-cs", request.variant()),
                BearerSplit.of(request.command),
                request.command.emergency());
        call.attempt.radio = request.command.target().rncId() != null ? "utran" : "geran";
        call.voice = new PsToCs(call);
        sv.calls.open(call);
        call.voice.start(request);
        return call;
    }

    void startRelocation() {
        relocation = new PsRelocation(this);
        relocation.start(null);
    }

    void startLeg(Msc msc, PsToCsRequest request) {
        attempt.at(msc.address(), msc.name());
        for (Call earlier : sv.calls.lingering(ue)) {
            earlier.legs.stream()
                    .filter(leg -> leg.beganAt(msc.address()))
                    .forEach(leg -> leg.fire(LegTrigger.SUPERSEDED, null));
        }
        followed = new MscLeg(this, msc, request);
        legs.add(followed);
        followed.start(request);
    }

    @Nullable
    PsToCs voice() {
        return voice;
    }

    @Nullable
    PsRelocation relocation() {
        return relocation;
    }

    @Nullable
    MscLeg followed() {
        return followed;
    }

    /** The voice side, if it waits for this leg. */
    @Nullable
    PsToCs followerOf(MscLeg leg) {
        return leg.equals(followed) ? voice : null;
    }

    void tellVoice(VoiceTrigger trigger, @Nullable Object payload) {
        tell(voice, trigger, payload);
    }

    void tellMsc(LegTrigger trigger, @Nullable Object payload) {
        tell(followed, trigger, payload);
    }

    void tellPs(PsTrigger trigger) {
        tell(relocation, trigger, null);
    }

    private static void tell(@Nullable Procedure part, Enum<?> trigger, @Nullable Object payload) {
        if (part != null) {
            part.fire(trigger, payload);
        }
    }

    /** The legs come first, so that a Cancel that was under way is sent again before anything asks for a new one. */
    List<Procedure> parts() {
        List<Procedure> parts = new ArrayList<>(legs);
        parts.addAll(InterfaceHandler.present(voice, relocation));
        return parts;
    }

    void ended(Procedure part) {
        if (part instanceof PsToCs) {
            voice = null;
        } else if (part instanceof PsRelocation) {
            relocation = null;
        } else {
            legs.remove(part);
        }
        if (voice == null && relocation == null) {
            sv.calls.close(this, !legs.isEmpty());
        }
        changed();
    }

    boolean transferWasStarted() {
        return transferStarted;
    }

    /** A Cancel Acknowledge has STI. It counts for the UE's open attempt; with none, the UE must be told now. */
    void hearOfTransfer() {
        Call latest = sv.calls.of(ue);
        if (latest != null && latest.voice != null && !latest.attempt.hasOutcome()) {
            latest.transferStarted = true;
            latest.changed();
        } else {
            notifyUe();
        }
    }

    void notifyUe() {
        if (!ueNotified && !ueMoved) {
            markUeNotified();
            sv.context.events().emit(new SrvccNotificationDue(ue), attempt);
        }
    }

    /** One notification serves for the earlier attempts as well. */
    void markUeNotified() {
        withEarlier(call -> call.ueNotified = true);
    }

    boolean isFrom5g() {
        return attempt.variant.startsWith(PsToCsRequest.FROM_5G);
    }

    boolean ueHasMoved() {
        return ueMoved;
    }

    /** The UE has reached this MSC. */
    void arrivedAt(Endpoint msc) {
        withEarlier(call -> call.ueMoved = true);
        // For a call from 5G, the AMF or the MSC reports it (TS 23.216 6.5.4 step 18).
        if (emergency && !isFrom5g() && sv.settings.locationReport()) {
            sv.context.events().emit(new SrvccLocationReportDue(ue, msc), attempt);
        }
    }

    private void withEarlier(Consumer<Call> change) {
        change.accept(this);
        for (Call other : sv.calls.lingering(ue)) {
            if (other.key < key) {
                change.accept(other);
                other.changed();
            }
        }
    }

    void changed() {
        Journal journal = sv.context.journal();
        if (voice == null && relocation == null && legs.isEmpty()) {
            journal.remove(key);
        } else {
            journal.put(key, this::save);
        }
    }

    private void save(RecordWriter out) {
        attempt.save(out.text(ue));
        bearers.save(out);
        out.flag(emergency).flag(transferStarted).flag(ueNotified).flag(ueMoved);
        out.optional(voice, PsToCs::save)
                .optional(relocation, PsRelocation::save)
                .list(legs, MscLeg::save)
                .number(legs.indexOf(followed) + 1);
    }

    static Call restore(Sv sv, RecordReader in) {
        UeId ue = in.ue();
        Call call = new Call(sv, in.key(), ue, Attempt.restore(sv.context, ue, in), BearerSplit.restore(in), in.flag());
        call.transferStarted = in.flag();
        call.ueNotified = in.flag();
        call.ueMoved = in.flag();
        call.voice = in.optional(part -> new PsToCs(call, part));
        call.relocation = in.optional(part -> new PsRelocation(call, part));
        call.legs.addAll(in.list(part -> new MscLeg(call, part)));
        int followed = in.integer();
        call.followed = followed == 0 ? null : call.legs.get(followed - 1);
        if (call.voice == null && call.relocation == null) {
            sv.calls.close(call, true);
        } else {
            sv.calls.open(call);
        }
        return call;
    }
}
