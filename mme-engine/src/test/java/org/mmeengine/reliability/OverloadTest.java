package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.cancelCsToPs;
import static org.mmeengine.rig.PeerMessages.complete;
import static org.mmeengine.rig.PeerMessages.csToPs;
import static org.mmeengine.rig.PeerMessages.downlink;
import static org.mmeengine.rig.PeerMessages.hoComplete;
import static org.mmeengine.rig.PeerMessages.withTai;

import ch.qos.logback.classic.spi.ILoggingEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Limits;
import org.mmeengine.api.LimitsBuilder;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Subnet;
import org.mmeengine.rig.Invariants;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;

class OverloadTest {
    private static final StartSrvcc EMERGENCY =
            Samples.start().emergency(true).mei(Mei.parse("490154203237518")).build();
    private static final StartSrvcc PRIORITY =
            Samples.start().arp(new Arp(2, true, false)).build();

    private Rig rig;
    private int ues;

    @AfterEach
    void promisesHold() {
        if (rig != null) {
            rig.close();
        }
    }

    private void limit(LimitsBuilder limits) {
        rig = new Rig(engine -> engine.limits(limits.build()));
    }

    private long admitted(int tries, Command command) {
        return IntStream.range(0, tries)
                .mapToObj(i -> rig.offer(Samples.ue(ues++), command))
                .filter(refusal -> {
                    assertThat(refusal == null || refusal.kind() == CommandRefusedException.Kind.OVERLOADED)
                            .isTrue();
                    return refusal == null;
                })
                .count();
    }

    static Stream<LimitsBuilder> pastALimitNewProceduresAreRefusedAndTheRestGoesOn() {
        return Stream.of(Limits.builder().rate(20), Limits.builder().procedures(20));
    }

    @ParameterizedTest
    @MethodSource
    void pastALimitNewProceduresAreRefusedAndTheRestGoesOn(LimitsBuilder limits) {
        limit(limits);
        rig.submit(Samples.start().build());
        Message.Builder complete = complete(rig.msc);
        rig.msc.answer(accept());

        assertThat(admitted(60, Samples.start().build())).isEqualTo(19);
        assertThat(admitted(1, Samples.handoverRequired().build())).isZero();
        assertThat(rig.msc.causeFor(csToPs())).isEqualTo(73);
        assertThat(rig.accessNode.causeFor(withTai())).isEqualTo(73);
        assertThat(admitted(1, EMERGENCY) + admitted(9, PRIORITY))
                .as("the reserve")
                .isEqualTo(2);
        assertThat(rig.msc.exchange("40010009 00000000 0300010005")).hasSize(1);
        assertThat(rig.msc.causeFor(complete)).isEqualTo(16);

        rig.seconds(10);
        assertThat(admitted(1, Samples.start().build())).isOne();
    }

    @Test
    void aStormOfPreRegistrationsRefusesNoCall() {
        limit(Limits.builder().rate(20));

        assertThat(admitted(60, Samples.uplink().build())).isEqualTo(20);
        assertThat(admitted(20, Samples.start().build())).isEqualTo(20);
    }

    @Test
    void sessionsAndOpenTransfersAreBounded() {
        limit(Limits.builder().sessions(3));
        rig.submit(Samples.uplink().build());

        assertThat(admitted(5, Samples.uplink().build())).isEqualTo(2);
        assertThat(IntStream.range(0, 100)
                        .filter(i -> rig.offer(Rig.UE, Samples.uplink().build()) == null)
                        .count())
                .isEqualTo(63);
        rig.seconds(2);
        rig.submit(Samples.handoverRequired().build());
    }

    @Test
    void atThreeTimesTheAdmittedRateCompletionsStayAtItAndTablesStayFlat() {
        InMemoryNetwork network = new InMemoryNetwork(1).delay(Duration.ofMillis(1), Duration.ofMillis(5));
        SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
        Invariants invariants = new Invariants();
        AtomicInteger completed = new AtomicInteger();
        MmeEngine engine = invariants
                .watch(MmeEngine.builder(), network)
                .runtime(ChartRuntime.COMPILED)
                .sv(Rig.sv().build())
                .limits(Limits.builder().rate(200).build())
                .listener(event -> completed.addAndGet(event instanceof SrvccCompleted ? 1 : 0))
                .build();
        StartSrvcc start = Samples.start().build();

        List<Integer> held = new ArrayList<>();
        for (int i = 1; i <= 600 * 90; i++) {
            invariants.submit(engine, network.loop(), Samples.ue(i % 5000), start);
            network.loop().advance(Duration.ofSeconds(1).dividedBy(600));
            if (i % (600 * 30) == 0) {
                held.add(engine.inspect().join().tables().values().stream()
                        .mapToInt(size -> size)
                        .sum());
            }
        }

        assertThat(completed.get()).isBetween(180 * 90, 200 * 90);
        assertThat(Collections.max(held)).isLessThan(Collections.min(held) * 11 / 10);
        assertThat(invariants.finish(engine, network.loop(), msc::close)).isEmpty();
    }

    @Test
    void aFloodGrowsNeitherTheTablesNorTheLogAndLeavesRoomForCalls() {
        limit(Limits.builder().duplicateCache(1000));
        SplittableRandom dice = new SplittableRandom(1);

        List<ILoggingEvent> log = Logs.during(() -> {
            for (int i = 0; i < 5000; i++) {
                byte[] garbage = new byte[dice.nextInt(100)];
                dice.nextBytes(garbage);
                rig.msc.send(garbage);
                rig.peer("fresh port", "127.0.0.2:" + (10_000 + i))
                        .send(cancelCsToPs().build(i).encode());
                rig.peer("stranger", "127.1.%d.%d".formatted(i / 256, i % 256)).request(csToPs());
            }
        });

        assertThat(log).hasSize(10);
        assertThat(rig.tables()).containsEntry("duplicate-cache", 500).containsEntry("temporary-peers", 0);
        rig.submit(Samples.start().build());
    }

    @Test
    void aCrowdedDuplicateCacheRefusesNewWorkAndKeepsRoomForTheOld() {
        limit(Limits.builder().duplicateCache(100));
        rig.submit(Samples.handoverRequired().build());

        assertThat(IntStream.range(0, 200)
                        .filter(i -> rig.accessNode.causeFor(downlink()) == 16)
                        .count())
                .isEqualTo(90);
        assertThat(admitted(1, Samples.start().build())).isZero();
        assertThat(rig.accessNode.causeFor(hoComplete())).isEqualTo(18);
        rig.accessNode.repeat();
        assertThat(rig.accessNode
                        .last(MessageType.NOTIFICATION_RESPONSE)
                        .get(Ies.CAUSE)
                        .value())
                .isEqualTo(18);
    }

    @Test
    void peersFromATrustedNetworkAreBounded() {
        rig = new Rig(
                engine -> engine.runtime(ChartRuntime.COMPILED).trustedNetworks(List.of(Subnet.parse("127.1.0.0/16"))));

        IntStream.range(0, 1100)
                .forEach(i -> rig.peer("many", "127.1.%d.%d".formatted(i / 256, i % 256))
                        .request(csToPs().with(Ies.IMSI, Samples.ue(i).imsi())));

        assertThat(rig.tables()).containsEntry("temporary-peers", 1024).containsEntry("sv-procedures", 1024);
    }

    @Test
    void aDrainingEngineFinishesWhatRunsAndStartsNothing() {
        rig = new Rig();
        rig.submit(Samples.ue(1), Samples.uplink().build());
        rig.submit(Samples.start().build());

        CompletableFuture<Void> drained = rig.engine.drain();

        assertThat(rig.offer(Samples.ue(2), EMERGENCY).kind()).isEqualTo(CommandRefusedException.Kind.UNAVAILABLE);
        assertThat(rig.msc.causeFor(csToPs())).isEqualTo(73);
        rig.msc.answer(accept());
        rig.seconds(1);
        assertThat(drained).isNotDone();
        rig.msc.request(complete(rig.msc));
        rig.seconds(0.1);
        assertThat(drained).isDone();
    }
}
