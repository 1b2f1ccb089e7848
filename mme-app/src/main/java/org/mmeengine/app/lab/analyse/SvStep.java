package org.mmeengine.app.lab.analyse;

import org.mmeengine.internal.codec.MessageType;

/** The three transactions of a handover on Sv, which are the same in both directions. */
enum SvStep {
    SETUP,
    COMPLETION,
    CANCEL;

    /** For a request or its reply. */
    static SvStep of(MessageType type) {
        return switch (type) {
            case PS_TO_CS_REQUEST, PS_TO_CS_RESPONSE, CS_TO_PS_REQUEST, CS_TO_PS_RESPONSE -> SETUP;
            case PS_TO_CS_CANCEL_NOTIFICATION,
                    PS_TO_CS_CANCEL_ACKNOWLEDGE,
                    CS_TO_PS_CANCEL_NOTIFICATION,
                    CS_TO_PS_CANCEL_ACKNOWLEDGE -> CANCEL;
            default -> COMPLETION;
        };
    }

    static boolean isToCs(MessageType type) {
        return type.code() < MessageType.CS_TO_PS_REQUEST.code();
    }
}
