package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * CS + PS: cancel the relocation to the SGSN.
 *
 * @param ue the UE that it concerns
 */
public record SrvccPsCancelDue(UeId ue) implements UeEvent {}
