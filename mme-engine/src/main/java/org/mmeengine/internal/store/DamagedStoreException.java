package org.mmeengine.internal.store;

import java.io.IOException;
import org.mmeengine.api.StateStore;

/** A store that cannot be trusted, with the way out. */
public final class DamagedStoreException extends IOException {
    private static final long serialVersionUID = 1;

    public DamagedStoreException(StateStore store, String finding) {
        super(store + " is damaged (" + finding
                + "); move it away to start afresh, which ends all sessions as a restart without a store does");
    }
}
