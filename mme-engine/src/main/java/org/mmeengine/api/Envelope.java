package org.mmeengine.api;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event, with when it happened and the attempt that it belongs to.
 *
 * @param id one more than that of the event before. After a restart the ids go on if the store was whole, and are
 *     otherwise far above all earlier ones. An event that is told again after a crash has the same id
 * @param time when it happened
 * @param attempt the attempt's id, which is unique across restarts; null for an event of a peer or of a session at rest
 * @param event what happened
 */
public record Envelope(long id, Instant time, @Nullable String attempt, Event event) {}
