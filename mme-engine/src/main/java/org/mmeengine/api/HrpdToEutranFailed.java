package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * Outcome: the UE stays on HRPD.
 *
 * @param ue the UE
 * @param reason why
 */
public record HrpdToEutranFailed(UeId ue, FailureReason reason) implements UeEvent {}
