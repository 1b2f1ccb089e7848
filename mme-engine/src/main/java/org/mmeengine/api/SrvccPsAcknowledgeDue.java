package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * CS + PS: send the Forward Relocation Complete Acknowledge now.
 *
 * @param ue the UE
 */
public record SrvccPsAcknowledgeDue(UeId ue) implements UeEvent {}
