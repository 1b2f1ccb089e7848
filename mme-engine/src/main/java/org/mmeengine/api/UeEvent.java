package org.mmeengine.api;

import org.mmeengine.model.UeId;

/** An event about one UE. The events of one UE arrive in order. */
public sealed interface UeEvent extends Event
        permits HandoverCommandWithdrawn,
                SrvccPrepared,
                SrvccCompleted,
                SrvccCancelled,
                SrvccFailed,
                SrvccNotificationDue,
                SrvccLocationReportDue,
                SrvccPsRelocationDue,
                SrvccPsCancelDue,
                SrvccPsAcknowledgeDue,
                CsToPsRequested,
                CsToPsCompleted,
                CsToPsCancelled,
                CsToPsFailed,
                HrpdDownlink,
                HrpdForwardingRequested,
                HrpdHandoverCompleted,
                HrpdHandoverFailed,
                HrpdReleaseDue,
                HrpdSessionEnded,
                HrpdTransferFailed,
                HrpdRedirected,
                HrpdRedirectionFailed,
                HrpdToEutranTransfer,
                HrpdToEutranCompleted,
                HrpdToEutranFailed,
                PrivateExtensionsReceived,
                SrvccCompletedLate,
                CsToPsRequestExpired {
    /** The UE that it concerns. */
    UeId ue();
}
