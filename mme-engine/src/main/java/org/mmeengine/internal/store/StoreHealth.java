package org.mmeengine.internal.store;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.time.Loop;

/** The state that the store is in, and how much time it has cost. */
final class StoreHealth {
    private static final long SLOW_WRITE = Duration.ofMillis(50).toNanos();

    /** Timers do not count the time for which output waits beyond this. */
    private static final long USUAL_WAIT = Duration.ofMillis(200).toNanos();

    enum State {
        /** Output waits for its commit. */
        WORKING(StoreView.State.WORKING),
        /** A write has failed. Output waits a moment more, for the mark that the store is behind. */
        MARKING(StoreView.State.BEHIND),
        /** Output leaves at once, while the store is tried again or is given what it lacks. */
        BEHIND(StoreView.State.BEHIND),
        /** Output waits for the last commit of the catching up, and for the mark to go. */
        UNMARKING(StoreView.State.BEHIND),
        /** Output waits until the store works again. */
        HELD(StoreView.State.HELD);

        private final StoreView.State shown;

        State(StoreView.State shown) {
            this.shown = shown;
        }
    }

    private final Loop loop;
    private final SparseLog log;
    private State state = State.WORKING;
    private @Nullable String problem;
    private long failedAt;
    private long commits;
    private long lastWriteTook;

    /** Since when output waits for the present commit, if it does. */
    private @Nullable Long waitingSince;

    private long lostBefore;

    StoreHealth(Loop loop) {
        this.loop = loop;
        log = new SparseLog(Journal.class, loop::nanoTime);
    }

    State state() {
        return state;
    }

    void enter(State next) {
        state = next;
        if (next == State.BEHIND) {
            waitEnds();
        } else if (next == State.WORKING) {
            log.warn("The store is working again, after {} ms", (loop.nanoTime() - failedAt) / 1_000_000);
            problem = null;
        }
    }

    /** Call it before the state that follows from the failure is entered. */
    void failed(String why, OnStoreFailure policy) {
        if (state == State.WORKING) {
            failedAt = loop.nanoTime();
            log.error(
                    policy == OnStoreFailure.HOLD
                            ? "The store is held, so all work waits or is refused: " + why
                            : "The store is behind, so calls go on from memory, and a crash now would lose the state: "
                                    + why,
                    null);
        }
        problem = why;
        lastWriteTook = Long.MAX_VALUE;
        waitBegins();
    }

    void waitBegins() {
        if (waitingSince == null && state != State.BEHIND) {
            waitingSince = loop.nanoTime();
        }
    }

    void waitEnds() {
        lostBefore = timeLost();
        waitingSince = null;
    }

    void committed(long took) {
        commits++;
        lastWriteTook = took;
    }

    /** Whether the latest write succeeded within this time. */
    boolean wasQuickerThan(Duration limit) {
        return lastWriteTook < limit.toNanos();
    }

    long lag() {
        return state == State.WORKING ? Math.max(0, Math.max(lastWriteTook, waited()) - SLOW_WRITE) : 0;
    }

    long timeLost() {
        return lostBefore + Math.max(0, waited() - USUAL_WAIT);
    }

    boolean isWaiting() {
        return waitingSince != null;
    }

    private long waited() {
        return waitingSince == null ? 0 : loop.nanoTime() - waitingSince;
    }

    @Nullable
    String problem() {
        return problem;
    }

    StoreView view() {
        return new StoreView(problem, commits, state.shown);
    }
}
