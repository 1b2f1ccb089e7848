package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/**
 * Outcome of a handover: the UE stays on E-UTRAN.
 *
 * @param ue the UE that it concerns
 * @param reason why the handover failed
 * @param cause the peer's GTP cause (TS 29.274 8.4), 0 to 255, if it gave one
 * @param removeForwarding true if the SGW was asked for S103 tunnels; delete them
 */
@WithBuilder
public record HrpdHandoverFailed(
        UeId ue, FailureReason reason, @Nullable Integer cause, boolean removeForwarding) implements UeEvent {}
