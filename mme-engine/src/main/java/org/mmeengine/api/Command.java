package org.mmeengine.api;

import org.mmeengine.internal.check.Names;
import org.mmeengine.model.InvalidFieldException;

/**
 * What the host tells the engine about one UE. A command is checked when it is made, and throws {@link
 * InvalidFieldException}. Commands may gain optional fields and new commands may appear: use the builders.
 */
public sealed interface Command
        permits StartSrvcc,
                CancelSrvcc,
                AcknowledgeSrvcc,
                PsRelocationPrepared,
                PsRelocationFailed,
                PsRelocationCompleted,
                VoiceBearerDeleted,
                AcceptCsToPs,
                RejectCsToPs,
                CompleteCsToPs,
                HrpdUplink,
                HrpdForwardingReady,
                HrpdForwardingFailed,
                CancelHrpdHandover,
                RedirectHrpd,
                HrpdToEutranAnswer,
                CompleteHrpdToEutran,
                ReleaseUe {
    /** Its name in HTTP routes and scenario files, such as {@code start-srvcc}. */
    default String type() {
        return Names.of(getClass());
    }
}
