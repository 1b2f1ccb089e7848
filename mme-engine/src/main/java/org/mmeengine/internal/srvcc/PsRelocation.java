package org.mmeengine.internal.srvcc;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.PsRelocationPrepared;
import org.mmeengine.api.SrvccPsAcknowledgeDue;
import org.mmeengine.api.SrvccPsCancelDue;
import org.mmeengine.api.SrvccPsRelocationDue;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;

/** The data and actions of {@code srvcc-ps-relocation.scxml}. The host speaks S3; this keeps the order. */
final class PsRelocation extends Procedure {
    private final Sv sv;
    private final PsToCs voice;
    private @Nullable Bytes container;

    PsRelocation(Sv sv, PsToCs voice) {
        super(sv.context, sv.relocationChart, voice.ue);
        this.sv = sv;
        this.voice = voice;
    }

    /** The SGSN's container, while the PS side is prepared. */
    @Nullable
    Bytes container() {
        return container;
    }

    @Action
    void requestRelocation() {
        emit(new SrvccPsRelocationDue(ue, new BearerSplit(voice.request.command).relocate()));
    }

    @Action
    void joinWithPs(PsRelocationPrepared prepared) {
        container = prepared.container();
        voice.fire("ps-settled", null);
    }

    @Action
    void joinWithoutPs() {
        container = null;
        voice.fire("ps-settled", null);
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
    protected void cutShort(Result why) {
        cancelRelocation();
        joinWithoutPs();
    }

    @Override
    protected void release() {
        sv.relocations.remove(ue, this);
    }

    @Override
    public @Nullable Endpoint peer() {
        return null;
    }
}
