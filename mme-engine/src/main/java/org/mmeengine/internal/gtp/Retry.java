package org.mmeengine.internal.gtp;

import java.time.Duration;

/** T3, and all transmissions of a request with the first (TS 29.274 7.6). */
public record Retry(Duration t3, int maxSends) {
    /** From the first transmission until the request is given up. */
    public Duration span() {
        return t3.multipliedBy(maxSends);
    }
}
