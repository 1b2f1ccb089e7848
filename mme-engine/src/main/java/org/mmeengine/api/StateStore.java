package org.mmeengine.api;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Bytes;

/**
 * Keeps the engine's records where they outlive the process. A record is a few octets under a positive key. It names
 * subscribers, and holds no cipher key. The engine calls one method at a time, but for {@link #markBehind} and {@link #close},
 * which may come while a write hangs.
 */
public interface StateStore extends Closeable {
    /**
     * A record as it now is.
     *
     * @param key its key
     * @param value its octets, or null to delete it
     */
    record Change(long key, @Nullable Bytes value) {}

    /**
     * Called first. It must leave a store that it refuses as it is.
     *
     * @return whether every {@link #write} that ever returned is known to be there. If not, the engine calls {@link
     *     #clear} and tells its peers that it has restarted
     * @throws IOException if the store cannot be used; the engine does not start
     */
    boolean open() throws IOException;

    /** Gives the records whose keys lie in a range, ends included, in the order of their keys. */
    void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) throws IOException;

    /** Deletes every record. */
    void clear() throws IOException;

    /**
     * Makes all of the changes or none, so that they outlive a crash of the process. It may block.
     *
     * @throws IOException if it cannot; the engine tries the same changes again
     */
    void write(List<Change> changes) throws IOException;

    /**
     * The engine is about to go on without this store. From now until {@link #markWhole} or {@link #clear}, even across a
     * crash, {@link #open} must return false. Keep that mark where it can be made while writes fail. A store that makes
     * none relies on the engine's own marks: one in the state folder, and one with its next write that succeeds.
     *
     * @throws IOException if it cannot; the engine goes on all the same, and tries again
     */
    default void markBehind() throws IOException {}

    /** The store has caught up: takes back {@link #markBehind}. */
    default void markWhole() throws IOException {}

    /**
     * For a store that two engines share. Called before {@link #open}. The store runs the task, on any thread, when it finds that
     * another engine has opened it since, and fails every write from then on. This engine then falls silent.
     */
    default void onTakeover(Runnable task) {}

    /**
     * For a store that two engines share: whether no other could now open it and take it for whole. Until then the engine lets out
     * nothing that the store lacks. It is asked on the engine's thread, while writes fail or hang, and must not block.
     */
    default boolean mayFallBehind() {
        return true;
    }
}
