package org.mmeengine.internal.engine;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Submission;
import org.mmeengine.internal.admission.Admission;
import org.mmeengine.internal.admission.IdempotencyCache;
import org.mmeengine.internal.admission.Overload;
import org.mmeengine.internal.store.Journal;

/** The way from any thread to the {@link Core}: a bounded queue of commands, and questions answered by futures. */
public final class Gateway {
    private static final String LIMIT = "command-queue";

    /** One serves for all, as it has no stack trace. */
    @SuppressWarnings("StaticAssignmentOfThrowable")
    private static final CommandRefusedException TOO_LONG_A_WAIT = Admission.overloaded(Admission.DELAY);

    private final Core core;
    private final Journal journal;
    private final int queueLimit;
    private final CommandQueue queue = new CommandQueue();
    private final AtomicInteger refused = new AtomicInteger();
    private final AtomicInteger refusedForDelay = new AtomicInteger();
    private final AtomicBoolean shut = new AtomicBoolean();

    /** The answers that wait for the store. For the loop alone. */
    private final Set<CompletableFuture<?>> held = Collections.newSetFromMap(new IdentityHashMap<>());

    private volatile int heldCount;

    Gateway(Core core, int queueLimit) {
        this.core = core;
        journal = core.context.journal();
        this.queueLimit = queueLimit;
    }

    /**
     * Queues a command, unless a limit refuses it.
     *
     * @param inOrder false if it may overtake other UEs' commands, unless it opens an ordinary procedure
     * @param answer makes the answer from the id of the attempt that the command opened or reached
     */
    public <T extends @Nullable Object> CompletableFuture<T> submit(
            Submission submission, boolean inOrder, Function<@Nullable String, T> answer) {
        if (shut.get()) {
            return CompletableFuture.failedFuture(closedRefusal());
        }
        long given = core.context.loop().nanoTime();
        long outside = submission.waited() == null ? 0 : submission.waited().toNanos();
        boolean repeat = isRepeat(submission.key());
        boolean givesWay = !repeat && core.commands.givesWay(submission.ue(), submission.command());
        if (givesWay
                && Commands.startsAttempt(submission.command())
                && overload().refuses(given, outside, queue.size() + heldCount)) {
            refusedForDelay.incrementAndGet();
            return CompletableFuture.failedFuture(TOO_LONG_A_WAIT);
        }
        if (queue.size() >= (givesWay ? queueLimit : 2 * queueLimit)) {
            refused.incrementAndGet();
            return CompletableFuture.failedFuture(Admission.overloaded(LIMIT));
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        Runnable turn = queue.add(
                submission,
                !(inOrder || givesWay || repeat),
                overtook -> run(
                        result,
                        Commands.endsProcedure(submission.command()) ? journal::whenStoredOrHeld : journal::whenStored,
                        () -> {
                            if (!overtook) {
                                measureWait(given, outside);
                            }
                            core.requireActive();
                            return answer.apply(core.commands.submit(submission));
                        }));
        return execute(turn, result);
    }

    /** A repeat must get the first answer whatever the load. A key leaves the queue only once it has its receipt. */
    private boolean isRepeat(@Nullable String key) {
        return key != null && (queue.holds(key) || core.commands.hasAnswered(key));
    }

    private Overload overload() {
        return core.context.admission().overload;
    }

    private void measureWait(long given, long outside) {
        long now = core.context.loop().nanoTime();
        overload().taken(now, now - given + journal.lag(), outside, 1 + queue.size() + held.size());
        report(refused, LIMIT);
        report(refusedForDelay, Admission.DELAY);
    }

    /** Observers are called on the loop alone. */
    private void report(AtomicInteger refusals, String limit) {
        for (int left = refusals.get() == 0 ? 0 : refusals.getAndSet(0); left > 0; left--) {
            core.context.observers().overloaded(limit);
        }
    }

    /** Makes a change, and answers once it is stored. */
    public CompletableFuture<@Nullable Void> change(Runnable change) {
        return askStored(() -> {
            change.run();
            return null;
        });
    }

    /** For an answer that the host may act on, and which therefore waits until what it shows is stored. */
    public <T extends @Nullable Object> CompletableFuture<T> askStored(Supplier<T> question) {
        return onLoop(journal::whenStored, () -> {
            core.requireActive();
            core.context.admission().requireStore();
            return question.get();
        });
    }

    public CompletableFuture<@Nullable Void> act(Runnable action) {
        return ask(() -> {
            action.run();
            return null;
        });
    }

    public <T extends @Nullable Object> CompletableFuture<T> ask(Supplier<T> question) {
        return onLoop(Runnable::run, question);
    }

    private <T extends @Nullable Object> CompletableFuture<T> onLoop(Executor when, Supplier<T> task) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        return execute(() -> run(answer, when, task), answer);
    }

    private <T extends @Nullable Object> CompletableFuture<T> execute(Runnable turn, CompletableFuture<T> answer) {
        try {
            core.context.loop().execute(turn);
        } catch (RejectedExecutionException loopHasEnded) {
            answer.completeExceptionally(closedRefusal());
        }
        return answer;
    }

    private <T extends @Nullable Object> void run(CompletableFuture<T> answer, Executor when, Supplier<T> task) {
        try {
            if (core.isClosed()) {
                throw closedRefusal();
            }
            T result = task.get();
            give(answer, when, () -> answer.complete(result));
        } catch (CommandRefusedException refusal) {
            give(
                    answer,
                    IdempotencyCache.isPassing(refusal) ? Runnable::run : when,
                    () -> answer.completeExceptionally(refusal));
        } catch (Throwable e) {
            answer.completeExceptionally(e);
        }
    }

    @SuppressWarnings("CollectionUndefinedEquality") // the set goes by identity
    private void give(CompletableFuture<?> answer, Executor when, Runnable complete) {
        held.add(answer);
        when.execute(() -> {
            held.remove(answer);
            heldCount = held.size();
            complete.run();
        });
        heldCount = held.size();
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
