package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.Submission;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Mei;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;

/** The default settings on a loop that needs so long for each command, on virtual time. A refusal takes a twentieth. */
class QueueDelayTest {
    private final InMemoryNetwork network = new InMemoryNetwork(1);
    private final VirtualTime time = network.loop();
    private final List<Long> waits = new ArrayList<>();
    private final Queue<Runnable> queue = new ArrayDeque<>();
    private MmeEngine engine;
    private Duration cost;
    private Duration waitedOutside = Duration.ZERO;
    private boolean fromHost;
    private boolean busy;
    private int offered;
    private int refused;
    private int emergenciesRefused;
    private int completed;

    private void start(int capacity) {
        cost = Duration.ofSeconds(1).dividedBy(capacity);
        SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"))
                .behave(MscBehaviour.builder()
                        .completeAfter(Duration.ofMillis(1))
                        .build());
        Loop slow = new Loop() {
            @Override
            public void execute(Runnable task) {
                if (fromHost) {
                    queue.add(task);
                    work(Duration.ZERO);
                } else {
                    time.execute(task);
                }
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
            public Timer schedule(Duration delay, Runnable task) {
                return time.schedule(delay, task);
            }

            @Override
            public Executor sideline() {
                return time.sideline();
            }

            @Override
            public boolean ownsCaller() {
                return time.ownsCaller();
            }
        };
        engine = MmeEngine.builder()
                .transport(new Slow(network, slow))
                .runtime(ChartRuntime.COMPILED)
                .sv(Rig.sv().build())
                .s101(Rig.s101().build())
                .listener(event -> completed += event instanceof SrvccCompleted ? 1 : 0)
                .build();
    }

    private record Slow(Transport inner, Loop loop) implements Transport {
        @Override
        public RandomGenerator random() {
            return inner.random();
        }

        @Override
        public Port bind(Endpoint local, Receiver receiver) {
            return inner.bind(local, receiver);
        }

        @Override
        public void close() {}
    }

    private void work(Duration after) {
        if (!busy) {
            busy = true;
            time.schedule(after, () -> {
                busy = false;
                if (!queue.isEmpty()) {
                    int before = refused;
                    queue.remove().run();
                    work(refused > before ? cost.dividedBy(20) : cost);
                }
            });
        }
    }

    private void offer(boolean withKey) {
        boolean emergency = ++offered % 100 == 0;
        long given = time.nanoTime();
        StartSrvcc start = emergency
                ? Samples.start()
                        .emergency(true)
                        .mei(Mei.parse("490154203237510"))
                        .build()
                : Samples.start().build();
        fromHost = true;
        CompletableFuture<?> answer = engine.submit(Submission.builder(Samples.ue(offered), start)
                .key(withKey ? "key" + offered : null)
                .waited(waitedOutside)
                .build());
        fromHost = false;
        var unused = answer.whenComplete((taken, refusal) -> {
            if (refusal instanceof CommandRefusedException overload) {
                assertThat(overload.retryAfter()).isPositive();
                refused++;
                emergenciesRefused += emergency ? 1 : 0;
            } else {
                waits.add(time.nanoTime() - given);
            }
        });
    }

    private void offerFor(int millis, int rate, boolean withKeys) {
        for (int i = 0; i < rate * millis / 1000; i++) {
            offer(withKeys);
            time.advance(Duration.ofSeconds(1).dividedBy(rate));
        }
    }

    @ParameterizedTest
    @CsvSource({"1000, false", "4000, false", "4000, true"})
    void atThreeTimesCapacityTheWaitStaysShortAndNoEmergencyCallIsRefused(int capacity, boolean withKeys) {
        start(capacity);
        offerFor(1000, 3 * capacity, withKeys);
        waits.clear();
        completed = 0;

        offerFor(2000, 3 * capacity, withKeys);

        assertThat(completed).isGreaterThan((int) (2 * 0.85 * capacity));
        assertThat(Duration.ofNanos(Collections.max(waits))).isLessThan(Duration.ofMillis(100));
        assertThat(emergenciesRefused).isZero();

        offerFor(200, capacity / 2, withKeys);
        refused = 0;
        offerFor(1000, capacity / 2, withKeys);
        assertThat(refused).as("once the load has gone").isZero();
    }

    @Test
    void aQueueThatStandsInFrontOfTheEngineShedsAllButAnEighthAndNoEmergencyCall() {
        start(4000);
        waitedOutside = Duration.ofMillis(200);
        offerFor(500, 1000, false);
        refused = 0;

        offerFor(1000, 1000, false);

        assertThat(refused).isBetween(990 * 7 / 8, 990 * 7 / 8 + 1);
        assertThat(emergenciesRefused).isZero();
    }

    @Test
    void suchAQueueShedsPreRegistrationsToo() {
        start(4000);
        waitedOutside = Duration.ofMillis(200);
        offerFor(500, 1000, false);

        List<CompletableFuture<?>> answers = new ArrayList<>();
        for (int ue = 1_000_000; ue < 1_000_016; ue++) {
            answers.add(engine.submit(
                    Submission.builder(Samples.ue(ue), Samples.uplink().build())
                            .waited(waitedOutside)
                            .build()));
            time.advance(Duration.ofMillis(1));
        }

        assertThat(answers)
                .filteredOn(CompletableFuture::isCompletedExceptionally)
                .hasSize(14);
    }

    @Test
    void aNewKeyIsRefusedAtOnceAndARepeatGetsItsFirstAnswerWhetherThatIsGivenOrNot() {
        start(1000);
        CompletableFuture<Optional<String>> answered = submit(1_000_001, "answered");
        offerFor(1000, 3000, true);
        while (queue.size() > 40) {
            time.advance(cost);
        }
        CompletableFuture<Optional<String>> waiting = submit(1_000_002, "waiting");
        IntStream.range(0, 40).forEach(i -> offer(true));
        assertThat(waiting).isNotDone();

        assertThat(submit(1_000_003, "new")).isCompletedExceptionally();
        CompletableFuture<Optional<String>> answeredAgain = submit(1_000_001, "answered");
        CompletableFuture<Optional<String>> waitingAgain = submit(1_000_002, "waiting");
        time.advance(Duration.ofSeconds(1));

        assertThat(answeredAgain).isCompletedWithValue(answered.join());
        assertThat(waitingAgain).isCompletedWithValue(waiting.join());
    }

    private CompletableFuture<Optional<String>> submit(int ue, String key) {
        fromHost = true;
        CompletableFuture<Optional<String>> answer =
                engine.submit(Submission.builder(Samples.ue(ue), Samples.start().build())
                        .key(key)
                        .build());
        fromHost = false;
        return answer;
    }

    private CompletableFuture<?> submit(int ue, Command command) {
        return engine.submit(Submission.builder(Samples.ue(ue), command).build());
    }

    @Test
    void anEmergencyCallAndACancelOvertakeABurstButNotTheirOwnUesCommandsNorOnePromisedInOrder() {
        start(1000);
        StartSrvcc ordinary = Samples.start().build();
        StartSrvcc emergency = Samples.start()
                .emergency(true)
                .mei(Mei.parse("490154203237510"))
                .build();
        CancelSrvcc cancel = CancelSrvcc.builder().build();
        List<String> order = new ArrayList<>();
        BiConsumer<String, CompletableFuture<?>> note = (name, answer) -> {
            var unused = answer.whenComplete((taken, refusal) -> order.add(name));
        };
        IntStream.range(0, 90).forEach(i -> offer(false));

        fromHost = true;
        note.accept("ordinary", submit(1001, ordinary));
        note.accept("its cancel", submit(1001, cancel));
        note.accept("in order", engine.submit(Samples.ue(1002), emergency));
        note.accept("emergency", submit(1003, emergency));
        note.accept("cancel", submit(1004, cancel));
        fromHost = false;
        time.advance(Duration.ofMillis(5));
        assertThat(order).containsExactly("emergency", "cancel");

        time.advance(Duration.ofSeconds(1));
        assertThat(order).containsExactly("emergency", "cancel", "ordinary", "its cancel", "in order");
        assertThat(completed)
                .as("each call once, as its cancel came too late for the one")
                .isEqualTo(93);
    }

    @Test
    void aBurstOfASecondsWorkShedsNothing() {
        start(2000);
        offerFor(200, 500, false);

        IntStream.range(0, 2000).forEach(i -> offer(false));
        offerFor(2000, 500, false);

        assertThat(refused).isZero();
        assertThat(Duration.ofNanos(Collections.max(waits))).isGreaterThan(Duration.ofMillis(900));
    }

    @Test
    void aPauseOfTheLoopShedsNothing() {
        start(2000);
        offerFor(200, 1000, false);
        time.advance(Duration.ofMillis(1));

        work(Duration.ofSeconds(1));
        offerFor(3000, 1000, false);

        assertThat(refused).isZero();
        assertThat(Duration.ofNanos(Collections.max(waits))).isGreaterThan(Duration.ofMillis(900));
    }
}
