package org.mmeengine.internal.observe;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/** What an observer may know of an attempt. Use it on the loop. */
public abstract class ObservedAttempt {
    public final String id;
    public final UeId ue;

    /** By the loop's clock. */
    public final long started;

    public final String procedure;
    public final String variant;

    /** A {@link Recorder} may keep its record here, where it lasts for as long as anything can be added to it. */
    public @Nullable Object record;

    protected ObservedAttempt(UeId ue, String id, String procedure, String variant, long started) {
        this.id = id;
        this.ue = ue;
        this.procedure = procedure;
        this.variant = variant;
        this.started = started;
    }

    /** That of its latest peer, if the peer has one. It is not stored. */
    public abstract @Nullable String peerName();

    public abstract boolean hasOutcome();
}
