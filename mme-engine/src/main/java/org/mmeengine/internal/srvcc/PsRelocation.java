package org.mmeengine.internal.srvcc;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.PsRelocationPrepared;
import org.mmeengine.api.SrvccPsAcknowledgeDue;
import org.mmeengine.api.SrvccPsCancelDue;
import org.mmeengine.api.SrvccPsRelocationDue;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.chart.Triggers;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.srvcc.PsToCs.VoiceTrigger;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;

/** The actions of {@code srvcc-ps-relocation.scxml}. The host speaks S3; this keeps the order. */
final class PsRelocation extends CallPart {
    @Triggers
    enum PsTrigger {
        HANDOVER_COMMANDED,
        VOICE_COMPLETED,
        VOICE_ENDED,
        RELEASE_UE
    }

    PsRelocation(Call call) {
        super(call, call.sv.relocationChart);
    }

    PsRelocation(Call call, RecordReader in) {
        this(call);
        restorePlace(in);
    }

    void save(RecordWriter out) {
        savePlace(out);
    }

    @Action
    void requestRelocation() {
        emit(new SrvccPsRelocationDue(ue, call.bearers.relocate()));
    }

    @Action
    void joinWithPs(PsRelocationPrepared prepared) {
        call.tellVoice(VoiceTrigger.PS_SETTLED, prepared.container());
    }

    @Action
    void joinWithoutPs() {
        call.tellVoice(VoiceTrigger.PS_SETTLED, null);
    }

    @Action
    void cancelRelocation() {
        emit(new SrvccPsCancelDue(ue));
    }

    @Action
    void acknowledge() {
        emit(new SrvccPsAcknowledgeDue(ue));
    }

    @Override
    protected void reportAbort(Result why) {
        cancelRelocation();
        joinWithoutPs();
    }

    @Override
    public @Nullable Endpoint peer() {
        return null;
    }
}
