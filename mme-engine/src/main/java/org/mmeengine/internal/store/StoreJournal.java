package org.mmeengine.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.store.StoreHealth.State;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/**
 * Writes what has changed to the store, one transaction at a time, while the loop goes on. {@link StoreHealth.State} says
 * what becomes of the output when a write fails or hangs.
 */
public final class StoreJournal implements Journal {
    /** A store that has this record is part way through catching up. */
    public static final long BEHIND_KEY = RecordKind.ENGINE.key(1);

    private static final Duration RETRY = Duration.ofMillis(250);

    /** The records of one commit while it catches up. Writing them out takes the loop a few milliseconds. */
    private static final int SLICE = 4096;

    private final Loop loop;
    private final StateStore store;
    private final OnStoreFailure policy;
    private final Duration stallTimeout;

    /** Output waits no longer than the stall timeout, so the last tenth of that is left for the mark. */
    private final Duration markTime;

    private final DirtySet dirty = new DirtySet();
    private final OutputGate gate = new OutputGate();
    private final StoreHealth health;
    private final BehindMark mark;
    private final Shutdown shutdown;
    private Runnable review = () -> {};
    private long lastNumber;

    /** What is being written, or is to be tried again. */
    private List<StateStore.Change> taken = List.of();

    /** Whether a commit is due, under way, or waiting for its next try or for the start. */
    private boolean committing = true;

    private @Nullable StoreCall write;
    private Timer retry = () -> {};
    private Timer stall = () -> {};

    public StoreJournal(Loop loop, StateStore store, OnStoreFailure policy, Duration stallTimeout) {
        this.loop = loop;
        this.store = store;
        this.policy = policy;
        this.stallTimeout = stallTimeout;
        markTime = stallTimeout.dividedBy(10);
        health = new StoreHealth(loop);
        mark = new BehindMark(loop, store);
        shutdown = new Shutdown(loop, stallTimeout);
    }

    @Override
    public boolean isOn() {
        return true;
    }

    @Override
    public void read(RecordKind kind, Consumer<RecordReader> reader) {
        try {
            store.read(kind.key(0), kind.key(RecordKind.LAST_NUMBER), (key, record) -> {
                lastNumber = Math.max(lastNumber, key & RecordKind.LAST_NUMBER);
                try {
                    reader.accept(new RecordReader(key, record));
                } catch (UncheckedIOException e) {
                    throw e;
                } catch (RuntimeException e) {
                    throw new UncheckedIOException(new DamagedStoreException(
                            store, "a record of kind " + Names.of(kind) + " cannot be read: " + e.getMessage()));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public long newKey(RecordKind kind) {
        long key = kind.key(++lastNumber);
        dirty.created(key);
        return key;
    }

    @Override
    public AppendLog log(RecordKind kind, LongSupplier oldestNeeded) {
        AppendLog log = new AppendLog(this, kind, oldestNeeded, this::commitSoon);
        dirty.add(log);
        return log;
    }

    @Override
    public void put(long key, Consumer<RecordWriter> record) {
        dirty.put(key, record);
        commitSoon();
    }

    @Override
    public void remove(long key) {
        dirty.remove(key);
        commitSoon();
    }

    @Override
    public void whenStored(Runnable task) {
        pass(task, false);
    }

    @Override
    public void whenStoredOrHeld(Runnable task) {
        pass(task, true);
    }

    private void pass(Runnable task, boolean passesAHold) {
        if (is(State.BEHIND) || (passesAHold && is(State.HELD))) {
            task.run();
        } else if (!shutdown.isOver()) {
            gate.add(task, loop.nanoTime(), passesAHold);
            commitSoon();
        }
    }

    private boolean is(State state) {
        return health.state() == state;
    }

    private void commitSoon() {
        if (!committing) {
            committing = true;
            loop.execute(this::commit);
        }
    }

    private void commit() {
        if (shutdown.isOver()) {
            return;
        }
        boolean behind = is(State.BEHIND) || is(State.MARKING);
        // The store is back before the engine was allowed to go on without it.
        boolean neverLeft = is(State.MARKING) && !store.mayFallBehind();
        if (taken.isEmpty()) {
            if (neverLeft) {
                review.run();
            }
            try {
                taken = dirty.take(behind ? SLICE : Integer.MAX_VALUE);
            } catch (RuntimeException | Error e) {
                written("a record cannot be written out: " + e, 0);
                return;
            }
            gate.cover();
            if ((is(State.BEHIND) || neverLeft) && dirty.isEmpty() && mayWaitForIt()) {
                stall.cancel();
                mark.stopTrying();
                health.enter(State.UNMARKING);
            }
        }
        List<StateStore.Change> changes = behind ? withMark(taken) : taken;
        if (changes.isEmpty() && is(State.WORKING)) {
            finishCommit();
            return;
        }
        long began = loop.nanoTime();
        health.waitBegins();
        if (is(State.WORKING) || is(State.UNMARKING)) {
            watchForStall(neverLeft ? 0 : began - gate.since(began));
        }
        write = new StoreCall(
                loop, loop.storage(), () -> store.write(changes), failure -> written(failure, loop.nanoTime() - began));
    }

    /** A store that is still slow would hold up every call, only to fall behind again. */
    private boolean mayWaitForIt() {
        return !mark.isBusy() && (shutdown.isClosing() || health.wasQuickerThan(stallTimeout.dividedBy(2)));
    }

    private List<StateStore.Change> withMark(List<StateStore.Change> changes) {
        List<StateStore.Change> marked = new ArrayList<>(changes);
        marked.add(
                new StateStore.Change(BEHIND_KEY, is(State.UNMARKING) ? null : new RecordWriter().finish(BEHIND_KEY)));
        return marked;
    }

    private void watchForStall(long waited) {
        Duration left = policy == OnStoreFailure.HOLD
                ? stallTimeout
                : stallTimeout.minus(markTime).minusNanos(waited);
        stall = new ReadFirstTimer(loop, left, () -> {
            if (write == null || !write.tellIfReturned()) {
                fail("a write has not finished within mme.store.stall-timeout");
            } else if (is(State.UNMARKING)) {
                fail("the mark that it is behind has not been cleared within mme.store.stall-timeout");
            }
        });
    }

    private void written(@Nullable String failure, long took) {
        write = null;
        if (failure != null) {
            retryAfter(failure);
            return;
        }
        taken = List.of();
        health.committed(took);
        shutdown.extend();
        switch (health.state()) {
            case WORKING -> finishCommit();
            case UNMARKING -> mark.clear(this::unmarked);
            case HELD -> endHold();
            case MARKING, BEHIND -> commitAfter(dirty.isEmpty() && !mayWaitForIt() ? RETRY : Duration.ZERO);
        }
    }

    private void retryAfter(String failure) {
        commitAfter(RETRY);
        fail(failure);
    }

    private void commitAfter(Duration delay) {
        if (shutdown.isClosing()) {
            loop.execute(this::commit);
        } else {
            retry = loop.schedule(delay, this::commit);
        }
    }

    private void finishCommit() {
        stall.cancel();
        health.waitEnds();
        gate.releaseCovered();
        committing = false;
        if (!dirty.isEmpty() || gate.size() > 0) {
            commitSoon();
        } else if (shutdown.isClosing()) {
            shutdown.finish();
        }
    }

    private void unmarked(@Nullable String failure) {
        if (failure != null) {
            retryAfter(failure);
        } else if (is(State.UNMARKING)) {
            health.enter(State.WORKING);
            finishCommit();
        } else {
            commitAfter(RETRY);
        }
    }

    /** What the review changes must be stored too, so the output waits for one more commit. */
    private void endHold() {
        health.enter(State.WORKING);
        review.run();
        commit();
    }

    private void fail(String why) {
        if (!is(State.MARKING)) {
            stall.cancel();
        }
        if (shutdown.isClosing()) {
            shutdown.finish();
            return;
        }
        health.failed(why, policy);
        if (policy == OnStoreFailure.HOLD) {
            health.enter(State.HELD);
            gate.releaseWhatPassesAHold();
        } else if (is(State.WORKING) || is(State.UNMARKING)) {
            health.enter(State.MARKING);
            stall = loop.schedule(markTime, this::goOnWithoutStore);
            mark.set(this::goOnWithoutStore);
        }
    }

    private void goOnWithoutStore() {
        if (!is(State.MARKING) && !is(State.UNMARKING)) {
            return;
        }
        stall.cancel();
        if (store.mayFallBehind()) {
            review.run();
            health.enter(State.BEHIND);
            gate.releaseAll();
        } else if (!shutdown.isOver()) {
            stall = loop.schedule(markTime, this::goOnWithoutStore);
        }
    }

    @Override
    public void beforeLateOutput(Runnable review) {
        this.review = review;
    }

    @Override
    public int waiting() {
        return gate.size();
    }

    @Override
    public int unwritten() {
        return dirty.size();
    }

    @Override
    public long lag() {
        return health.lag();
    }

    @Override
    public long timeLost() {
        return health.timeLost();
    }

    @Override
    public @Nullable String heldBy() {
        return is(State.HELD) ? health.problem() : null;
    }

    @Override
    public StoreView view() {
        return health.view();
    }

    /** A store that is behind gets one more try. If that fails, the engine closes as one without a store does. */
    @Override
    public void close(Runnable then) {
        if (shutdown.isOver()) {
            then.run();
            return;
        }
        shutdown.begin(() -> {
            stopWriting();
            goOnWithoutStore();
            then.run();
        });
        if (!is(State.WORKING) && write == null && !mark.isBusy()) {
            retry.cancel();
            loop.execute(this::commit);
        }
        commitSoon();
    }

    @Override
    public void abandon() {
        health.enter(State.HELD);
        stopWriting();
        shutdown.finish();
    }

    private void stopWriting() {
        stall.cancel();
        retry.cancel();
        mark.close();
        if (write != null) {
            write.abandon();
        }
    }

    @Override
    public void start() {
        loop.execute(this::commit);
    }

    @Override
    public boolean isSealed() {
        return shutdown.isOver() && !is(State.BEHIND);
    }

    @Override
    public void writeLast(long key, Consumer<RecordWriter> record) throws IOException {
        if (is(State.WORKING) && !health.isWaiting()) {
            RecordWriter writer = new RecordWriter();
            record.accept(writer);
            store.write(List.of(new StateStore.Change(key, writer.finish(key))));
        }
    }
}
