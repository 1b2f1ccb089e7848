package com.example;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.SrvccCancelled;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccCompletedLate;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.UeId;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Joins S1 to the engine for voice-only SRVCC. It leaves out what a whole MME does on S11 and in NAS. */
@Component
public class SrvccHandovers {
    /** The S1AP radio network cause "handover failure in target EPC, eNB or target system". */
    static final int FAILURE_IN_TARGET = 6;

    private final MmeEngine engine;
    private final Enodebs enodebs;

    /** The UEs whose eNodeB has sent Handover Cancel, and waits for its acknowledgement. */
    private final Set<UeId> cancelling = ConcurrentHashMap.newKeySet();

    SrvccHandovers(MmeEngine engine, Enodebs enodebs) {
        this.engine = engine;
        this.enodebs = enodebs;
    }

    /** A refused command has no outcome, so the refusal is the eNodeB's answer. */
    public void handoverRequired(UeContext ue, HandoverRequired s1) {
        StartSrvcc start = StartSrvcc.builder()
                .target(SrvccTarget.utran(Plmn.ofS1ap(Bytes.of(s1.plmn())), s1.lac(), s1.rncId()))
                .container(Bytes.of(s1.container()))
                .classmark2(Bytes.of(ue.classmark2()))
                .codecs(Bytes.of(ue.codecs()))
                .security(ue.security())
                .msisdn(Msisdn.ofDiameter(Bytes.of(ue.msisdn())))
                .stnSr(StnSr.ofDiameter(Bytes.of(ue.stnSr())))
                .build();
        engine.submit(ue.id(), start).exceptionally(refusal -> {
            enodebs.handoverPreparationFailure(ue.id(), FAILURE_IN_TARGET);
            return null;
        });
    }

    /** The engine refuses it if the handover has just ended. */
    public void handoverCancel(UeId ue) {
        cancelling.add(ue);
        engine.submit(ue, CancelSrvcc.builder().build()).exceptionally(refusal -> {
            acknowledgeCancel(ue);
            return null;
        });
    }

    public void detach(UeId ue) {
        engine.submit(ue, new ReleaseUe());
    }

    @EventListener
    void prepared(SrvccPrepared prepared) {
        if (!cancelling.contains(prepared.ue())) {
            enodebs.handoverCommand(prepared.ue(), prepared.container().toArray(), prepared.nasCountLsb());
        }
    }

    @EventListener
    void completed(SrvccCompleted completed) {
        acknowledgeCancel(completed.ue());
        enodebs.ueContextReleaseCommand(completed.ue());
    }

    @EventListener
    void completedLate(SrvccCompletedLate completed) {
        enodebs.ueContextReleaseCommand(completed.ue());
    }

    @EventListener
    void failed(SrvccFailed failed) {
        if (!acknowledgeCancel(failed.ue()) && !failed.afterCommand()) {
            enodebs.handoverPreparationFailure(failed.ue(), failed.s1apCause());
        }
    }

    @EventListener
    void cancelled(SrvccCancelled cancelled) {
        acknowledgeCancel(cancelled.ue());
    }

    private boolean acknowledgeCancel(UeId ue) {
        boolean waits = cancelling.remove(ue);
        if (waits) {
            enodebs.handoverCancelAcknowledge(ue);
        }
        return waits;
    }
}
