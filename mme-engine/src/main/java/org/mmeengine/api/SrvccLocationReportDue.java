package org.mmeengine.api;

import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * An emergency call has moved: report the MSC's identity to the GMLC (TS 23.216 6.2.2.1 step 24).
 *
 * @param ue the UE that it concerns
 * @param msc the MSC that has the call
 */
public record SrvccLocationReportDue(UeId ue, Endpoint msc) implements UeEvent {}
