package org.mmeengine.app.calls;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One arrow of a call's ladder.
 *
 * @param detail its header and causes, and never a key
 * @param fault what is wrong with it, if anything
 */
public record CallStep(
        Instant time,
        String from,
        String to,
        String message,
        String detail,
        @Nullable String fault) {}
