package org.mmeengine.internal.store;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/** Sets and clears the store's mark that it is behind. Setting is tried until it succeeds. */
final class BehindMark {
    private static final Duration RETRY = Duration.ofMillis(250);

    private final Loop loop;
    private final StateStore store;
    private final SparseLog log;
    private final Queue<StoreCall> calls = new ArrayDeque<>();
    private Timer retry = () -> {};

    BehindMark(Loop loop, StateStore store) {
        this.loop = loop;
        this.store = store;
        log = new SparseLog(Journal.class, loop::nanoTime);
    }

    /** The task runs after the first try, however that came out. */
    void set(Runnable tried) {
        call(store::markBehind, failure -> {
            if (failure != null) {
                log.warn(
                        "The store cannot be marked as behind, so a crash now might bring old state back: {}", failure);
                retry = loop.schedule(RETRY, () -> set(() -> {}));
            }
            tried.run();
        });
    }

    void clear(Consumer<@Nullable String> then) {
        call(store::markWhole, then);
    }

    void stopTrying() {
        retry.cancel();
    }

    private void call(StoreCall.Work work, Consumer<@Nullable String> then) {
        stopTrying();
        calls.add(new StoreCall(loop, loop.spareStorage(), work, failure -> {
            calls.remove();
            then.accept(failure);
        }));
    }

    boolean isBusy() {
        return !calls.isEmpty();
    }

    void close() {
        stopTrying();
        calls.forEach(StoreCall::abandon);
    }
}
