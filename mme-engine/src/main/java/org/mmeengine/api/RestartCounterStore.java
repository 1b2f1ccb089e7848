package org.mmeengine.api;

import java.io.Closeable;
import java.io.IOException;

/** Keeps this node's restart counter (TS 23.007 18) where it outlives the process. */
@FunctionalInterface
public interface RestartCounterStore extends Closeable {
    /**
     * Adds one to the counter, with 255 followed by 0, and makes that durable. It is called once, before any datagram.
     *
     * @return the new value
     * @throws IOException if the value is not safe; the engine does not start
     */
    int raise() throws IOException;

    /** Called when the engine closes. */
    @Override
    default void close() throws IOException {}
}
