package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * The UE's S101 session has ended without a handover. Its next uplink opens a new one.
 *
 * @param ue the UE that it concerns
 * @param reason why the session ended
 */
public record HrpdSessionEnded(UeId ue, FailureReason reason) implements UeEvent {}
