package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/**
 * Outcome of a handover: the UE stays on E-UTRAN.
 *
 * @param ue the UE
 * @param reason why
 * @param cause the peer's GTP cause, if it gave one
 * @param removeForwarding the SGW was asked for S103 tunnels; delete them
 */
@WithBuilder
public record HrpdHandoverFailed(
        UeId ue, FailureReason reason, @Nullable Integer cause, boolean removeForwarding) implements UeEvent {}
