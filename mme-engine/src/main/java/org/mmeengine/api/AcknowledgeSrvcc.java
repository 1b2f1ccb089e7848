package org.mmeengine.api;

/**
 * After {@link SrvccCompleted} of a call from 5G: the AMF has sent its Forward Relocation Complete Acknowledge, so the MSC may get
 * its Complete Acknowledge (TS 23.216 6.5.4). It is refused as not found once the engine has stopped waiting, which needs no action.
 */
public record AcknowledgeSrvcc() implements Command {}
