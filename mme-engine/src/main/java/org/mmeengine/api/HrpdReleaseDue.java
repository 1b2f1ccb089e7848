package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * The UE is on HRPD and its S101 session has ended: release its E-UTRAN resources. After a late HO Complete this comes
 * even though the handover's outcome was a failure.
 *
 * @param ue the UE that it concerns
 */
public record HrpdReleaseDue(UeId ue) implements UeEvent {}
