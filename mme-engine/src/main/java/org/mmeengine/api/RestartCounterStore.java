package org.mmeengine.api;

import java.io.Closeable;
import java.io.IOException;

/** Keeps this node's restart counter (TS 23.007 18) where it outlives the process. */
@FunctionalInterface
public interface RestartCounterStore extends Closeable {
    /**
     * Adds one to the counter, with 255 followed by 0, and makes that durable. It is called at most once in an engine's life.
     *
     * @return the new value
     * @throws IOException if the value is not safe; the engine does not start
     */
    int raise() throws IOException;

    /**
     * Whether the counter still has this value. An engine with a {@link StateStore} asks before it goes on without
     * raising the counter, as a run without that store may have come between.
     */
    default boolean isAt(int counter) throws IOException {
        return true;
    }

    /** Called when the engine closes. */
    @Override
    default void close() throws IOException {}
}
