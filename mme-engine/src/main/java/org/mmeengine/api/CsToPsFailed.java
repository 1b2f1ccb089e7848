package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/**
 * Outcome: the UE did not arrive. Release what was reserved for it.
 *
 * @param ue the UE that it concerns
 * @param reason why the UE did not arrive
 * @param srvccCause the cause that the MSC was given
 */
@WithBuilder
public record CsToPsFailed(
        UeId ue, FailureReason reason, @Nullable SrvccCause srvccCause) implements UeEvent {}
