package com.example;

import org.mmeengine.model.UeId;

/** What the rest of the MME sends on S1 for this host. */
public interface Enodebs {
    void handoverCommand(UeId ue, byte[] container, Integer nasCountLsb);

    void handoverPreparationFailure(UeId ue, int cause);

    void handoverCancelAcknowledge(UeId ue);

    void ueContextReleaseCommand(UeId ue);
}
