package org.mmeengine.api;

/** The result of preparing a handover between E-UTRAN and HRPD. */
public enum HandoverStatus {
    SUCCESS,
    FAILURE
}
