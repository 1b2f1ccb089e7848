package org.mmeengine.app.scenario.run;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.scenario.Casting;
import org.mmeengine.app.scenario.Node;
import org.mmeengine.app.scenario.Scenario;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** Runs scenarios against real nodes. Our own nodes keep their sockets from one scenario to the next. */
public final class Bench implements AutoCloseable {
    private static final int SEQUENCES = 0x800000;

    private final Transport carrier;
    private final LabPlan plan;
    private final RandomGenerator random;
    private final Map<String, Seat> seats = new HashMap<>();
    private final AtomicInteger lastSequence;
    private volatile @Nullable Stage playing;
    private volatile boolean stopped;

    /** A socket, and the run that listens on it. */
    private final class Seat implements Transport.Port {
        final Transport.Port socket;
        volatile Transport.@Nullable Receiver receiver;

        Seat(Endpoint bind) {
            socket = carrier.bind(bind, (from, payload) -> {
                Transport.Receiver listening = receiver;
                if (listening != null) {
                    listening.receive(from, payload);
                }
            });
        }

        @Override
        public Endpoint local() {
            return socket.local();
        }

        @Override
        public void send(Endpoint to, byte[] payload) {
            socket.send(to, payload);
        }

        @Override
        public void close() {
            receiver = null;
        }
    }

    /** What one run sees of the carrier. */
    private final class Loan implements Transport {
        @Override
        public Port bind(Endpoint local, Receiver receiver) {
            Seat seat = seats.values().stream()
                    .filter(each -> each.local().equals(local))
                    .findFirst()
                    .orElseThrow();
            seat.receiver = receiver;
            return seat;
        }

        @Override
        public Loop loop() {
            return carrier.loop();
        }

        @Override
        public RandomGenerator random() {
            return carrier.random();
        }

        @Override
        public void close() {
            seats.values().forEach(Seat::close);
        }
    }

    /** The caller closes the carrier after it. */
    public Bench(Transport carrier, LabPlan plan) {
        this.carrier = carrier;
        this.plan = plan;
        random = carrier.random();
        // A real node remembers the requests of an earlier run, and would take the same numbers for repeats.
        lastSequence = new AtomicInteger(random.nextInt(SEQUENCES));
    }

    /** The most significant bit stays 0 (TS 29.274 7.6). */
    private int nextSequence() {
        return Math.floorMod(lastSequence.incrementAndGet(), SEQUENCES);
    }

    /** What to read a file with, to play it here with the profile's UE of that number. */
    public Casting casting(int ue) {
        return new Casting(
                plan.profile(),
                plan.profile().imsis().get(ue),
                plan.external().keySet(),
                this::address,
                random.nextLong(0x1000_0000L, 0x7000_0000L));
    }

    private Endpoint address(String node) {
        Endpoint real = plan.external().get(node);
        return real != null
                ? real
                : seats.computeIfAbsent(
                                plan.oneSocket() ? "" : node,
                                any -> new Seat(plan.binds().apply(node)))
                        .local();
    }

    /** Plays a scenario that was read with a {@link #casting}, and then ends the calls that it has left. */
    public Outcome run(Scenario scenario, ChartRuntime runtime) {
        if (scenario.nodes().stream().noneMatch(Node.External.class::isInstance)) {
            return Outcome.skipped(
                    scenario,
                    1,
                    "it has no node named "
                            + String.join(" or ", plan.external().keySet()));
        }
        return new Obstacles(scenario, plan.trigger() != null).first().orElseGet(() -> play(scenario, runtime));
    }

    private Outcome play(Scenario scenario, ChartRuntime runtime) {
        try (Stage stage = new Stage(scenario, new Loan(), plan, this::nextSequence)) {
            playing = stage;
            return stopped
                    ? Outcome.skipped(scenario, 1, "the run was interrupted")
                    : stage.run(runtime, 0, new TidyUp(stage, plan.profile().patience())::run);
        } finally {
            playing = null;
        }
    }

    /** From any thread: the scenario under way goes straight to its tidying up, and later ones are skipped. */
    public void stop() {
        stopped = true;
        Stage stage = playing;
        if (stage != null) {
            stage.loop.execute(() -> stage.trace.fail(new Mismatch("the run was interrupted", "", "").skipping(true)));
        }
    }

    @Override
    public void close() {
        seats.values().forEach(seat -> seat.socket.close());
    }
}
