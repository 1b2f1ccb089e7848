package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * CS + PS: send the Forward Relocation Complete Acknowledge now.
 *
 * @param ue the UE that it concerns
 */
public record SrvccPsAcknowledgeDue(UeId ue) implements UeEvent {}
