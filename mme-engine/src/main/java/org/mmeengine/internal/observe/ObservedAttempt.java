package org.mmeengine.internal.observe;

import java.time.Duration;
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

    /** The target's radio: {@code utran}, {@code geran}, {@code eutran} or {@code hrpd}. On Sv a restart makes it {@code unknown}. */
    public String radio;

    /** How long after its start the target was ready, if that was in this run. */
    public @Nullable Duration preparedAfter;

    /** When the engine read it from the store, by the loop's clock, if it began in an earlier run. */
    public @Nullable Long restored;

    /** A {@link Recorder} may keep its record here, where it lasts for as long as anything can be added to it. */
    public @Nullable Object record;

    protected ObservedAttempt(UeId ue, String id, String procedure, String variant, long started) {
        this.id = id;
        this.ue = ue;
        this.procedure = procedure;
        this.variant = variant;
        this.started = started;
        radio = procedure.equals("hrpd-to-eutran") ? "eutran" : procedure.startsWith("hrpd") ? "hrpd" : "unknown";
    }

    /** That of its latest peer, if the peer has one. It is not stored. */
    public abstract @Nullable String peerName();

    public abstract boolean hasOutcome();
}
