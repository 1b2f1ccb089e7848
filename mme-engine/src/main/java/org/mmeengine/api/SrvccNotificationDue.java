package org.mmeengine.api;

import org.mmeengine.model.UeId;

/**
 * An MSC had started the session transfer of an SRVCC that did not complete, and no {@link SrvccCancelled} says so.
 * Send the UE the ESM NOTIFICATION that makes it re-establish its IMS session (TS 23.216 8.1.3). It may follow the
 * outcome.
 *
 * @param ue the UE that it concerns
 */
public record SrvccNotificationDue(UeId ue) implements UeEvent {}
