package org.mmeengine.rig;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.StateStore;
import org.mmeengine.model.Bytes;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.time.Loop;

/** Runs a durable engine, lets its store fail or kills it at a chosen point of a commit, and starts the next one on what it had stored. */
public final class Crashes {
    public enum Point {
        /** All is stored and sent, but perhaps not that the listeners have had their events. */
        NOW,
        /** What the engine takes from now on is lost. */
        BEFORE_COMMIT,
        /** The next commit is stored, and nothing that waits for it leaves. */
        AFTER_COMMIT
    }

    /** What the store does in place of a write. */
    public enum StoreFault {
        FAILS,
        HANGS,
        THROWS
    }

    public final InMemoryStateStore store = new InMemoryStateStore();

    private final Invariants invariants;
    private final MmeEngine.Builder builder;
    private final Loop time;
    private final Consumer<MmeEngine> onStart;
    private MmeEngine engine;
    private Point armed;
    private Duration downtime;
    private int lives;
    private boolean down;
    private StoreFault fault;
    private boolean lastWriteFailed;
    private boolean everFaulty;
    private long faultBegan;

    /** All the time for which the engine was down, or had the right to wait for its store. */
    private long excused;

    Crashes(Invariants invariants, MmeEngine.Builder builder, Loop time, Consumer<MmeEngine> onStart) {
        this.invariants = invariants;
        this.builder = builder;
        this.time = time;
        this.onStart = onStart;
    }

    void start() {
        int life = lives;
        engine = builder.stateStore(new Disk(life)).build();
        if (fault == StoreFault.HANGS) {
            invariants.process().hangWrites(() -> {});
        }
        down = false;
        onStart.accept(engine);
    }

    /** Says whether it could, as no other crash was under way. */
    public boolean crash(Point point, Duration downtime) {
        // What a crash does while output waits for a faulty store, the crash before a commit shows.
        if (armed != null || down || (isTroubled() && (point != Point.NOW || store.open()))) {
            return false;
        }
        this.downtime = downtime;
        armed = point;
        if (point == Point.NOW) {
            time.execute(this::kill);
        } else if (point == Point.BEFORE_COMMIT) {
            invariants.process().hangWrites(() -> time.schedule(downtime.dividedBy(4), this::kill));
        }
        return true;
    }

    /** Says whether it could, as the store worked and no crash was under way. */
    public boolean breakStore(StoreFault how) {
        if (armed != null || down || isTroubled()) {
            return false;
        }
        fault = how;
        everFaulty = true;
        faultBegan = time.nanoTime();
        invariants.storeBreaks();
        if (how == StoreFault.HANGS) {
            invariants.process().hangWrites(() -> {});
        }
        return true;
    }

    /** Says whether it was broken. */
    public boolean repairStore() {
        boolean broken = fault != null;
        excused = timeExcused();
        fault = null;
        if (broken) {
            invariants.process().releaseWrites();
        }
        return broken;
    }

    /** Whether the store is broken, or the engine has not yet got over that. */
    boolean isTroubled() {
        return fault != null || lastWriteFailed || !store.open();
    }

    boolean wasEverFaulty() {
        return everFaulty;
    }

    /** Whether output that leaves now would rest on what the store lacks, with no mark that says so. */
    boolean lacksSomethingUnmarked() {
        return (lastWriteFailed || invariants.process().writeHangs()) && store.open();
    }

    long timeExcused() {
        long stall = Progress.STALL_TIMEOUT.toNanos();
        long outage = time.nanoTime() - faultBegan + stall;
        return excused + (fault == null ? 0 : invariants.holds() ? outage : 2 * stall);
    }

    private void kill() {
        boolean whole = store.open();
        excused += downtime.toNanos();
        lastWriteFailed = false;
        invariants.killed(armed == Point.AFTER_COMMIT, whole);
        armed = null;
        down = true;
        lives++;
        invariants.process().kill();

        // Only so that its state machines are used again, which take long to build.
        engine.close();
        int counter = engine.restartCounter();
        time.schedule(downtime, () -> {
            start();
            invariants.restartedWith(engine, counter, whole);
        });
    }

    /** Makes the crash that still waits for its commit happen. */
    void settle() {
        repairStore();
        if (armed != null && !invariants.process().writeHangs()) {
            time.execute(this::kill);
        }
    }

    MmeEngine engine() {
        return engine;
    }

    public int count() {
        return lives;
    }

    public boolean isDown() {
        return down;
    }

    /** Whether what the engine takes now will come to nothing. */
    boolean losesWhatItTakes() {
        return armed == Point.BEFORE_COMMIT;
    }

    /** The store as one engine has it. */
    private final class Disk implements StateStore {
        private final int life;

        Disk(int life) {
            this.life = life;
        }

        @Override
        public void write(List<Change> changes) throws IOException {
            if (life == lives) {
                lastWriteFailed = fault == StoreFault.FAILS || fault == StoreFault.THROWS;
                if (fault == StoreFault.FAILS) {
                    throw new IOException("the disk is full");
                }
                if (fault == StoreFault.THROWS) {
                    throw new LinkageError("the driver is gone");
                }
                store.write(changes);
                if (armed == Point.AFTER_COMMIT) {
                    kill();
                }
            }
        }

        @Override
        public boolean open() {
            return store.open();
        }

        @Override
        public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) {
            store.read(firstKey, lastKey, reader);
        }

        @Override
        public void clear() {
            store.clear();
        }

        @Override
        public void markBehind() {
            if (life == lives) {
                store.markBehind();
            }
        }

        @Override
        public void markWhole() {
            if (life == lives) {
                store.markWhole();
            }
        }

        @Override
        public void close() {}
    }
}
