package org.mmeengine.rig;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.StateStore;
import org.mmeengine.model.Bytes;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.time.Loop;

/** Runs a durable engine, kills it at a chosen point of a commit, and starts the next one on what it had stored. */
public final class Crashes {
    public enum Point {
        /** All is stored and sent, but perhaps not that the listeners have had their events. */
        NOW,
        /** What the engine takes from now on is lost. */
        BEFORE_COMMIT,
        /** The next commit is stored, and nothing that waits for it leaves. */
        AFTER_COMMIT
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

    Crashes(Invariants invariants, MmeEngine.Builder builder, Loop time, Consumer<MmeEngine> onStart) {
        this.invariants = invariants;
        this.builder = builder;
        this.time = time;
        this.onStart = onStart;
    }

    void start() {
        int life = lives;
        engine = builder.stateStore(new Disk(life)).build();
        down = false;
        onStart.accept(engine);
    }

    /** Says whether it could, as no other crash was under way. */
    public boolean crash(Point point, Duration downtime) {
        if (armed != null || down) {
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

    private void kill() {
        invariants.killed(armed == Point.AFTER_COMMIT);
        armed = null;
        down = true;
        lives++;
        invariants.process().kill();

        // Only so that its state machines are used again, which take long to build.
        engine.close();
        int counter = engine.restartCounter();
        time.schedule(downtime, () -> {
            start();
            invariants.restartedWith(engine, counter);
        });
    }

    /** Makes the crash that still waits for its commit happen. */
    void settle() {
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
        public void write(List<Change> changes) {
            if (life == lives) {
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
        public void close() {}
    }
}
