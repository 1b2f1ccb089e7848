package org.mmeengine.api;

import org.jspecify.annotations.Nullable;

/**
 * The engine's store.
 *
 * @param problem why it cannot be written to; null while it works
 * @param commits the transactions of this run
 */
public record StoreView(@Nullable String problem, long commits) {}
