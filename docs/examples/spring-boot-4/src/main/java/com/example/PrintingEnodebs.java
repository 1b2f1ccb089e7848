package com.example;

import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import org.mmeengine.model.UeId;
import org.springframework.stereotype.Component;

/** Stands where an MME has its S1AP stack. */
@Component
class PrintingEnodebs implements Enodebs {
    final CompletableFuture<UeId> released = new CompletableFuture<>();

    @Override
    public void handoverCommand(UeId ue, byte[] container, Integer nasCountLsb) {
        System.out.println(ue + ": Handover Command with " + HexFormat.of().formatHex(container));
    }

    @Override
    public void handoverPreparationFailure(UeId ue, int cause) {
        System.out.println(ue + ": Handover Preparation Failure, cause " + cause);
    }

    @Override
    public void handoverCancelAcknowledge(UeId ue) {
        System.out.println(ue + ": Handover Cancel Acknowledge");
    }

    @Override
    public void ueContextReleaseCommand(UeId ue) {
        System.out.println(ue + ": UE Context Release Command");
        released.complete(ue);
    }
}
