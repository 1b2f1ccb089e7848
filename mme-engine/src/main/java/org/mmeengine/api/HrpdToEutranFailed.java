package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * Outcome: the UE stays on HRPD.
 *
 * @param ue the UE that it concerns
 * @param reason why the handover failed
 */
public record HrpdToEutranFailed(UeId ue, FailureReason reason) implements UeEvent {}
