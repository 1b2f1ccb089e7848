package org.mmeengine.api;

import org.jspecify.annotations.Nullable;

/**
 * The engine's store.
 *
 * @param problem why it is behind or held; null while it works
 * @param commits the transactions of this run
 * @param state whether it works
 */
public record StoreView(@Nullable String problem, long commits, State state) {
    /** The states of a store. */
    public enum State {
        /** Nothing leaves before what it rests on is stored. */
        WORKING,
        /** It has failed, and the engine serves from memory until it has caught up. */
        BEHIND,
        /** It has failed, and the engine holds its output, as {@link OnStoreFailure#HOLD} says. */
        HELD
    }

    /** A store that works or, with a problem, is held. */
    public StoreView(@Nullable String problem, long commits) {
        this(problem, commits, problem == null ? State.WORKING : State.HELD);
    }
}
