package org.mmeengine.api;

/**
 * The handover to HRPD is off, as after an S1 release. It ends with {@link HrpdHandoverFailed}, and the UE stays pre-registered.
 * S101 has no cancel, so nothing is sent.
 */
public record CancelHrpdHandover() implements Command {}
