package org.mmeengine.internal.store;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StoreView;

/**
 * What the engine's parts know of the store. They note here what changes, and hand in what they have to say, so that
 * nothing leaves before what it rests on is stored. Call it on the loop.
 */
public interface Journal {
    /** False if it keeps nothing and holds nothing back. */
    boolean isOn();

    /** Gives the stored records of a kind, oldest first. */
    void read(RecordKind kind, Consumer<RecordReader> reader);

    /** A key that is higher than all earlier ones of its kind. */
    long newKey(RecordKind kind);

    /** A log of this kind, whose entries go once their marks are below the oldest that is needed. */
    AppendLog log(RecordKind kind, LongSupplier oldestNeeded);

    /** The record has changed. It is written once, at the next commit, however often it changes until then. */
    void put(long key, Consumer<RecordWriter> record);

    void remove(long key);

    /** Runs the task once all is stored that has changed by the end of the loop's present task, or the store is behind. */
    void whenStored(Runnable task);

    /** As {@link #whenStored}, but the task does not wait for a store that is held. */
    void whenStoredOrHeld(Runnable task);

    /** The task runs when output has waited for a failing store, before that output leaves. */
    void beforeLateOutput(Runnable review);

    /** How many tasks wait. */
    int waiting();

    /** How far the latest write, or the one under way, is beyond what a slow disk may take for any. */
    long lag();

    /** All the time for which a failing or very slow store has held the engine's output back. It only grows. */
    long timeLost();

    /** Why all output is held, or null. */
    @Nullable
    String heldBy();

    @Nullable
    StoreView view();

    /** Stores what has changed, if it can, and then runs the task. After that it takes no change. */
    void close(Runnable then);

    /** Whether it has closed with the state left in the store, so that nothing more may leave. */
    boolean isSealed();

    /** The records and pages that the store lacks. */
    int unwritten();

    /** The store is open, and may be written to. */
    void start();

    /** The store is not this engine's to write, and must stay as it is. Nothing more leaves. */
    void abandon();

    /** After {@link #close}: writes one last record on the caller's thread, if the store took all others. */
    void writeLast(long key, Consumer<RecordWriter> record) throws IOException;
}
