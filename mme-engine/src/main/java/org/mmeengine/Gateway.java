package org.mmeengine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.internal.procedure.Admission;
import org.mmeengine.model.UeId;

/** The way from any thread to the {@link Core}: a bounded queue of commands, and questions answered by futures. */
final class Gateway {
    private static final String LIMIT = "command-queue";

    private final Core core;
    private final int queueLimit;
    private final AtomicInteger queued = new AtomicInteger();
    private final AtomicInteger refused = new AtomicInteger();
    private final AtomicBoolean shut = new AtomicBoolean();

    Gateway(Core core, int queueLimit) {
        this.core = core;
        this.queueLimit = queueLimit;
    }

    CompletableFuture<@Nullable Void> submit(UeId ue, Command command) {
        if (shut.get()) {
            return CompletableFuture.failedFuture(closedRefusal());
        }
        int room = core.givesWay(ue, command) ? queueLimit : 2 * queueLimit;
        if (queued.incrementAndGet() > room) {
            queued.decrementAndGet();
            refused.incrementAndGet();
            return CompletableFuture.failedFuture(Admission.overloaded(LIMIT));
        }
        return ask(() -> {
            queued.decrementAndGet();
            reportRefusals();
            core.submit(ue, command);
            return null;
        });
    }

    /** Observers are called on the loop alone. */
    private void reportRefusals() {
        for (int left = refused.get() == 0 ? 0 : refused.getAndSet(0); left > 0; left--) {
            core.context.observers().overloaded(LIMIT);
        }
    }

    CompletableFuture<@Nullable Void> act(Runnable action) {
        return ask(() -> {
            action.run();
            return null;
        });
    }

    <T extends @Nullable Object> CompletableFuture<T> ask(Supplier<T> question) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        try {
            core.context.loop().execute(() -> {
                try {
                    if (core.isClosed()) {
                        throw closedRefusal();
                    }
                    answer.complete(question.get());
                } catch (Throwable e) {
                    answer.completeExceptionally(e);
                }
            });
        } catch (RejectedExecutionException loopHasEnded) {
            answer.completeExceptionally(closedRefusal());
        }
        return answer;
    }

    /** Refuses commands from now on, and says whether this call was the first. */
    boolean shut() {
        return shut.compareAndSet(false, true);
    }

    private static CommandRefusedException closedRefusal() {
        return new CommandRefusedException(CommandRefusedException.Kind.UNAVAILABLE, null, "the engine is closed");
    }
}
