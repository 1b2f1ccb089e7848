package org.mmeengine;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Submission;
import org.mmeengine.internal.procedure.Admission;
import org.mmeengine.internal.procedure.Overload;
import org.mmeengine.internal.procedure.Receipts;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.time.Loop;

/** The way from any thread to the {@link Core}: a bounded queue of commands, and questions answered by futures. */
final class Gateway {
    private static final String LIMIT = "command-queue";

    /** One serves for all, as it has no stack trace. */
    @SuppressWarnings("StaticAssignmentOfThrowable")
    private static final CommandRefusedException TOO_LONG_A_WAIT = Admission.overloaded(Admission.DELAY);

    private final Core core;
    private final int queueLimit;
    private final AtomicInteger queued = new AtomicInteger();
    private final Map<String, Integer> queuedKeys = new ConcurrentHashMap<>();
    private final AtomicInteger refused = new AtomicInteger();
    private final AtomicInteger turnedAway = new AtomicInteger();
    private final AtomicBoolean shut = new AtomicBoolean();

    /** The answers that wait for the store. For the loop alone. */
    private final Queue<CompletableFuture<?>> held = new ArrayDeque<>();

    private volatile int heldCount;

    Gateway(Core core, int queueLimit) {
        this.core = core;
        this.queueLimit = queueLimit;
    }

    /** The answer is made from the id of the attempt that the command opened or reached. */
    <T extends @Nullable Object> CompletableFuture<T> submit(
            Submission submission, Function<@Nullable String, T> answer) {
        if (shut.get()) {
            return CompletableFuture.failedFuture(closedRefusal());
        }
        Loop loop = core.context.loop();
        Overload overload = core.context.admission().overload;
        long given = loop.nanoTime();
        long outside = submission.waited() == null ? 0 : submission.waited().toNanos();
        String key = submission.key();
        boolean givesWay = core.commands.givesWay(submission.ue(), submission.command()) && !isRepeat(key);
        if (givesWay
                && Commands.startsAttempt(submission.command())
                && overload.turnsAway(given, outside, queued.get() + heldCount)) {
            turnedAway.incrementAndGet();
            return CompletableFuture.failedFuture(TOO_LONG_A_WAIT);
        }
        if (queued.incrementAndGet() > (givesWay ? queueLimit : 2 * queueLimit)) {
            queued.decrementAndGet();
            refused.incrementAndGet();
            return CompletableFuture.failedFuture(Admission.overloaded(LIMIT));
        }
        countQueued(key, 1);
        return onLoop(true, () -> {
            long now = loop.nanoTime();
            long inQueue = now - given + core.context.journal().lag();
            overload.taken(now, inQueue, outside, queued.getAndDecrement() + held.size());
            report(refused, LIMIT);
            report(turnedAway, Admission.DELAY);
            try {
                return answer.apply(core.commands.submit(submission));
            } finally {
                countQueued(key, -1);
            }
        });
    }

    /** A repeat must get the first answer whatever the load. A key leaves the queue only once it has its receipt. */
    private boolean isRepeat(@Nullable String key) {
        return key != null && (queuedKeys.containsKey(key) || core.commands.hasAnswered(key));
    }

    private void countQueued(@Nullable String key, int change) {
        if (key != null) {
            queuedKeys.merge(key, change, (before, more) -> before + more == 0 ? null : before + more);
        }
    }

    /** Observers are called on the loop alone. */
    private void report(AtomicInteger refusals, String limit) {
        for (int left = refusals.get() == 0 ? 0 : refusals.getAndSet(0); left > 0; left--) {
            core.context.observers().overloaded(limit);
        }
    }

    /** Makes a change, and answers once it is stored. */
    CompletableFuture<@Nullable Void> change(Runnable change) {
        return askStored(() -> {
            change.run();
            return null;
        });
    }

    /** For an answer that the host may act on, and which therefore waits until what it shows is stored. */
    <T extends @Nullable Object> CompletableFuture<T> askStored(Supplier<T> question) {
        return onLoop(true, () -> {
            core.context.admission().requireStore();
            return question.get();
        });
    }

    CompletableFuture<@Nullable Void> act(Runnable action) {
        return ask(() -> {
            action.run();
            return null;
        });
    }

    <T extends @Nullable Object> CompletableFuture<T> ask(Supplier<T> question) {
        return onLoop(false, question);
    }

    private <T extends @Nullable Object> CompletableFuture<T> onLoop(boolean onceStored, Supplier<T> task) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        try {
            core.context.loop().execute(() -> {
                try {
                    if (core.isClosed()) {
                        throw closedRefusal();
                    }
                    T result = task.get();
                    give(answer, onceStored, () -> answer.complete(result));
                } catch (CommandRefusedException refusal) {
                    give(
                            answer,
                            onceStored && !Receipts.isPassing(refusal),
                            () -> answer.completeExceptionally(refusal));
                } catch (Throwable e) {
                    answer.completeExceptionally(e);
                }
            });
        } catch (RejectedExecutionException loopHasEnded) {
            answer.completeExceptionally(closedRefusal());
        }
        return answer;
    }

    private void give(CompletableFuture<?> answer, boolean onceStored, Runnable complete) {
        Journal journal = core.context.journal();
        if (onceStored && journal.isOn()) {
            held.add(answer);
            heldCount = held.size();
            journal.whenStored(() -> {
                held.remove();
                heldCount = held.size();
                complete.run();
            });
        } else {
            complete.run();
        }
    }

    /** Refuses commands from now on, and says whether this call was the first. */
    boolean shut() {
        return shut.compareAndSet(false, true);
    }

    /** The engine has closed, and what its store did not take has come to nothing. */
    void refuseUnstored() {
        held.forEach(answer -> answer.completeExceptionally(closedRefusal()));
    }

    private static CommandRefusedException closedRefusal() {
        return new CommandRefusedException(CommandRefusedException.Kind.UNAVAILABLE, null, "the engine is closed");
    }
}
