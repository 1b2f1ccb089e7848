package org.mmeengine.internal.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.time.Loop;

/** One call to the store, on a thread that may block. Its result comes back on the loop, once. */
final class StoreCall {
    interface Work {
        void run() throws IOException;
    }

    private final FutureTask<@Nullable Void> task;
    private final Consumer<@Nullable String> then;
    private volatile @Nullable String failure;
    private volatile boolean returned;
    private boolean told;

    /** {@code then} gets why it failed, or null. */
    StoreCall(Loop loop, Executor thread, Work work, Consumer<@Nullable String> then) {
        this.then = then;
        task = new FutureTask<>(() -> run(loop, work), null);
        thread.execute(task);
    }

    private void run(Loop loop, Work work) {
        try {
            work.run();
        } catch (Throwable e) {
            failure = describe(e);
        }
        returned = true;
        loop.execute(this::tellIfReturned);
    }

    static String describe(Throwable failure) {
        return failure instanceof IOException
                        && !(failure instanceof FileSystemException)
                        && failure.getMessage() != null
                ? failure.getMessage()
                : failure.toString();
    }

    /** The result may be waiting in the loop's queue, behind commands. This takes it now, and says whether there was one. */
    boolean tellIfReturned() {
        if (returned && !told) {
            told = true;
            then.accept(failure);
        }
        return told;
    }

    /** Interrupts it. Nothing more is told. */
    void abandon() {
        told = true;
        if (!returned) {
            task.cancel(true);
        }
    }
}
