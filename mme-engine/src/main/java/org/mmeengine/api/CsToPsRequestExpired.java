package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * Stands, after a restart, in the place of a {@link CsToPsRequested}, whose keys are never stored. Do nothing: the
 * attempt's outcome follows.
 *
 * @param ue the UE
 */
public record CsToPsRequestExpired(UeId ue) implements UeEvent {}
