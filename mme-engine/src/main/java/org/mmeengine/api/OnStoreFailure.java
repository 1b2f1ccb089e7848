package org.mmeengine.api;

/** What a durable engine does while its store fails or hangs: {@code mme.store.on-failure}. */
public enum OnStoreFailure {
    /** It serves from memory, and catches up afterwards. A crash meanwhile loses the state. */
    CONTINUE,
    /** It holds all output and refuses new work, emergency calls too. A crash meanwhile loses nothing that was told. */
    HOLD
}
