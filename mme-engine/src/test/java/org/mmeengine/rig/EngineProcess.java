package org.mmeengine.rig;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;
import org.mmeengine.transport.Transport;

/**
 * What the system gives an engine's process, on virtual time. While the process is paused, datagrams wait in its socket
 * and timers fall due. When it goes on, the timers come first, which is the worse order.
 */
public final class EngineProcess implements Transport {
    private final Transport network;
    private final Loop time;
    private final List<Runnable> overdue = new ArrayList<>();
    private final List<Runnable> unread = new ArrayList<>();
    private boolean paused;
    private long pausedAt;
    private long pausedBefore;
    private long arrival;

    private Life life = new Life();

    /** From a start until a kill. A dead one still runs tasks, so that its engine can be closed, but nothing comes of them. */
    private final class Life implements Loop {
        final Set<Timer> timers = new HashSet<>();
        final List<Port> ports = new ArrayList<>();
        final List<Runnable> hungWrites = new ArrayList<>();
        Runnable whenAWriteHangs;
        boolean dead;

        @Override
        public Timer schedule(Duration delay, Runnable task) {
            if (dead) {
                return () -> {};
            }
            var timer = new Timer() {
                Timer alarm;

                @Override
                public void cancel() {
                    timers.remove(this);
                    alarm.cancel();
                }
            };
            timers.add(timer);
            timer.alarm = time.schedule(
                    delay,
                    () -> runOrKeep(overdue, () -> {
                        if (timers.remove(timer)) {
                            task.run();
                        }
                    }));
            return timer;
        }

        @Override
        public void execute(Runnable task) {
            time.execute(task);
        }

        @Override
        public Executor storage() {
            return write -> {
                if (whenAWriteHangs == null || dead) {
                    execute(write);
                } else {
                    hungWrites.add(write);
                    whenAWriteHangs.run();
                }
            };
        }

        @Override
        public Executor spareStorage() {
            return this;
        }

        @Override
        public long nanoTime() {
            return time.nanoTime();
        }

        @Override
        public Instant now() {
            return time.now();
        }

        @Override
        public Executor sideline() {
            return task -> time.sideline().execute(() -> {
                if (!dead) {
                    task.run();
                }
            });
        }

        @Override
        public boolean ownsCaller() {
            return time.ownsCaller();
        }
    }

    /** The next write to the store never finishes. */
    void hangWrites(Runnable then) {
        life.whenAWriteHangs = then;
    }

    /** Writes finish again, beginning with the one that hangs. */
    void releaseWrites() {
        life.whenAWriteHangs = null;
        List<Runnable> hung = List.copyOf(life.hungWrites);
        life.hungWrites.clear();
        hung.forEach(time::execute);
    }

    boolean writeHangs() {
        return !life.hungWrites.isEmpty();
    }

    /** Ends all that the engine has running. The next engine starts clean. */
    void kill() {
        life.dead = true;
        List.copyOf(life.timers).forEach(Timer::cancel);
        life.ports.forEach(Port::close);
        life.hungWrites.forEach(time::execute);
        overdue.clear();
        unread.clear();
        pausedBefore = timePaused();
        paused = false;
        life = new Life();
    }

    EngineProcess(Transport network) {
        this.network = network;
        time = network.loop();
    }

    private void runOrKeep(List<Runnable> waiting, Runnable task) {
        if (paused) {
            waiting.add(task);
        } else {
            task.run();
        }
    }

    /** Says whether it was running. */
    public boolean pause() {
        boolean ran = !paused;
        pausedAt = ran ? time.nanoTime() : pausedAt;
        paused = true;
        return ran;
    }

    public boolean isPaused() {
        return paused;
    }

    /** All the time for which it has been paused. */
    long timePaused() {
        return pausedBefore + (paused ? time.nanoTime() - pausedAt : 0);
    }

    public void resume() {
        pausedBefore = timePaused();
        paused = false;
        for (List<Runnable> waiting : List.of(overdue, unread)) {
            waiting.forEach(task -> time.schedule(Duration.ZERO, task));
            waiting.clear();
        }
    }

    /** When the datagram that is being read reached the socket. */
    long arrival() {
        return arrival;
    }

    @Override
    public Loop loop() {
        return life;
    }

    @Override
    public RandomGenerator random() {
        return network.random();
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        Life owner = life;
        Port port = network.bind(local, (from, datagram) -> {
            long arrived = time.nanoTime();
            runOrKeep(unread, () -> {
                if (!owner.dead) {
                    arrival = arrived;
                    receiver.receive(from, datagram);
                }
            });
        });
        owner.ports.add(port);
        return new Port() {
            @Override
            public Endpoint local() {
                return port.local();
            }

            @Override
            public void send(Endpoint to, byte[] datagram) {
                if (!owner.dead) {
                    port.send(to, datagram);
                }
            }

            @Override
            public void close() {
                if (!owner.dead) {
                    port.close();
                }
            }
        };
    }

    @Override
    public void close() {
        network.close();
    }
}
