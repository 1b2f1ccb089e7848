package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * Stands in the place of an {@link SrvccPrepared}, or of an {@link HrpdDownlink} with a handover command, that waited for a
 * failing store until the handover was cancelled or overdue. Send the UE nothing; the attempt's outcome follows.
 *
 * @param ue the UE that it concerns
 */
public record HandoverCommandWithdrawn(UeId ue) implements UeEvent {}
