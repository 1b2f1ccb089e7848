package org.mmeengine.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.AcknowledgeSrvcc;
import org.mmeengine.api.CancelHrpdHandover;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CompleteHrpdToEutran;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Event;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdForwardingFailed;
import org.mmeengine.api.HrpdForwardingReady;
import org.mmeengine.api.HrpdForwardingRequested;
import org.mmeengine.api.HrpdToEutranAnswer;
import org.mmeengine.api.HrpdToEutranTransfer;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.PsRelocationCompleted;
import org.mmeengine.api.PsRelocationFailed;
import org.mmeengine.api.PsRelocationPrepared;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.SrvccPsRelocationDue;
import org.mmeengine.api.UeEvent;
import org.mmeengine.api.VoiceBearerDeleted;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.Tai;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;

/** Thousands of UEs in mixed procedures, on a network that loses, doubles, reorders and splits, with peers that restart and an engine that pauses. */
public final class Chaos {
    private static final int PROCEDURES = Integer.getInteger("chaos.procedures", 4_000);
    private static final long SEED = Long.getLong("chaos.seed", 1);
    static final int UES = 4_000;

    final InMemoryNetwork network =
            new InMemoryNetwork(SEED).loss(0.2).duplication(0.1).delay(Duration.ofMillis(1), Duration.ofMillis(400));
    public final VirtualTime time = network.loop();
    final SplittableRandom dice = new SplittableRandom(SEED);
    final List<SimulatedMsc> mscs = Stream.of("127.0.0.2", "127.0.0.4")
            .map(at -> SimulatedMsc.start(network, Endpoint.parse(at)))
            .toList();
    final SimulatedAccessNode accessNode = SimulatedAccessNode.start(network, Endpoint.parse("127.0.0.3"));
    public final Invariants invariants = new Invariants();
    public final CRC32 digest = new CRC32();
    public final Map<String, Integer> seen = new TreeMap<>();
    MmeEngine engine;
    public Crashes crashes;
    public int storeFaults;
    public int crashesWhileBehind;

    public Chaos(ChartRuntime runtime, OnStoreFailure policy) {
        this(runtime, policy, datagram -> {}, new EngineObserver() {});
    }

    /** The capture gets what the engine's own sockets send and receive. With no policy there is no store. */
    public Chaos(ChartRuntime runtime, OnStoreFailure policy, Consumer<Datagram> capture, EngineObserver observer) {
        invariants.listen(this::react);
        MmeEngine.Builder builder = invariants
                .watch(
                        MmeEngine.builder(),
                        Tap.outbound(
                                new RecordingTransport(network, capture), (to, datagram) -> digest.update(datagram)))
                .observer(observer)
                .runtime(runtime)
                .sv(Rig.twoMscs().build())
                .s101(Rig.s101().build());
        invariants.demandProgress(builder, policy == null ? OnStoreFailure.CONTINUE : policy);
        if (policy != null) {
            crashes = invariants.durable(builder, started -> engine = started);
        } else {
            engine = builder.build();
        }
    }

    public List<String> run() {
        for (int tick = 1; invariants.outcomes() < PROCEDURES; tick++) {
            begin(Samples.ue(dice.nextInt(UES)));
            if (tick % 20 == 0) {
                changeMoods();
            }
            if (tick % 350 == 0) {
                strike();
            }
            if (tick % 900 == 450 && crashes != null) {
                breakStore();
            }
            time.advance(Duration.ofMillis(20));
        }
        time.advance(Duration.ofMinutes(2));
        network.loss(0);
        mscs.forEach(msc -> assertThat(msc.problems()).isEmpty());
        assertThat(accessNode.problems()).isEmpty();
        return invariants.finish(engine, time, () -> {
            mscs.forEach(SimulatedMsc::close);
            accessNode.close();
        });
    }

    void begin(UeId ue) {
        switch (dice.nextInt(10)) {
            case 0, 1, 2 -> {
                int kind = dice.nextInt(3);
                give(
                        ue,
                        (dice.nextInt(10) == 0 ? Samples.emergency() : Samples.start())
                                .psHandover(kind == 1)
                                .from5g(kind == 2)
                                .build());
                sometimes(25, () -> {
                    give(ue, CancelSrvcc.builder().build());
                    if (dice.nextInt(4) == 0) {
                        later(
                                Duration.ofMillis(20),
                                () -> give(ue, Samples.start().build()));
                    }
                });
            }
            case 3, 4 -> {
                SimulatedMsc msc = mscs.get(dice.nextInt(2));
                msc.startCsToPs(Rig.MME, ue);
                sometimes(20, () -> msc.cancelCsToPs(ue));
                sometimes(10, () -> msc.startCsToPs(Rig.MME, ue));
            }
            case 5 -> give(ue, Samples.uplink().build());
            case 6, 7 -> {
                give(ue, Samples.handoverRequired().build());
                sometimes(20, () -> give(ue, Samples.handoverRequired().build()));
                sometimes(10, () -> give(ue, new CancelHrpdHandover()));
            }
            case 8 ->
                give(
                        ue,
                        RedirectHrpd.builder().accessNode(accessNode.endpoint()).build());
            default -> accessNode.transferToEutran(Rig.MME, ue, new Tai(Plmn.parse("001-01"), 7), Samples.CONTAINER);
        }
        sometimes(5, () -> give(ue, new ReleaseUe()));
    }

    /** A host and UEs that are slow, and at times forgetful. */
    void react(Event event) {
        seen.merge(event.type(), 1, Integer::sum);
        digest.update(event.toString().getBytes(UTF_8));
        UeId ue = event instanceof UeEvent about ? about.ue() : null;
        if (event instanceof SrvccPsRelocationDue) {
            sometimes(
                    90,
                    () -> give(
                            ue,
                            dice.nextInt(5) > 0
                                    ? new PsRelocationPrepared(Samples.CONTAINER)
                                    : new PsRelocationFailed()));
        } else if (event instanceof SrvccPrepared) {
            sometimes(85, () -> mscs.forEach(msc -> msc.ueArrives(ue)));
            later(Duration.ofSeconds(dice.nextInt(8, 50)), () -> mscs.forEach(msc -> msc.ueArrives(ue)));
            sometimes(90, () -> give(ue, new PsRelocationCompleted()));
        } else if (event instanceof SrvccCompleted) {
            sometimes(90, () -> give(ue, new VoiceBearerDeleted()));
            sometimes(80, () -> give(ue, new AcknowledgeSrvcc()));
        } else if (event instanceof CsToPsRequested) {
            sometimes(90, () -> {
                give(
                        ue,
                        dice.nextInt(5) > 0
                                ? new AcceptCsToPs(Samples.CONTAINER, null)
                                : new RejectCsToPs(SrvccCause.NO_RADIO_RESOURCES, null));
                sometimes(90, () -> give(ue, CompleteCsToPs.builder().build()));
            });
        } else if (event instanceof HrpdForwardingRequested) {
            sometimes(90, () -> give(ue, dice.nextInt(5) > 0 ? new HrpdForwardingReady() : new HrpdForwardingFailed()));
        } else if (event instanceof HrpdDownlink downlink && downlink.handoverStatus() == HandoverStatus.SUCCESS) {
            sometimes(90, () -> accessNode.ueArrives(ue));
        } else if (event instanceof HrpdToEutranTransfer) {
            sometimes(
                    90,
                    () -> give(
                            ue,
                            new HrpdToEutranAnswer(
                                    Samples.CONTAINER,
                                    dice.nextBoolean() ? HandoverStatus.SUCCESS : HandoverStatus.FAILURE,
                                    null)));
            sometimes(90, () -> give(ue, CompleteHrpdToEutran.builder().build()));
        }
    }

    void changeMoods() {
        for (SimulatedMsc msc : mscs) {
            msc.behave(MscBehaviour.builder()
                    .completeAfter(dice.nextInt(5) == 0 ? Duration.ZERO : null)
                    .sessionTransferStarted(dice.nextBoolean())
                    .rejectCause(dice.nextInt(10) > 0 ? null : dice.nextBoolean() ? 73 : 94)
                    .responseDelay(Duration.ofMillis(dice.nextInt(10) == 0 ? 3500 : 0))
                    .build());
        }
        accessNode.behave(AccessNodeBehaviour.builder()
                .completeAfter(null)
                .forwarding(dice.nextBoolean())
                .handoverFails(dice.nextInt(10) == 0)
                .rejectCause(dice.nextInt(20) == 0 ? 73 : null)
                .build());
    }

    void strike() {
        int victim = dice.nextInt(3);
        Endpoint peer = victim == 2 ? accessNode.endpoint() : mscs.get(victim).endpoint();
        Runnable restart = () -> {
            invariants.restarted(peer, time.nanoTime());
            (victim == 2 ? (Runnable) accessNode::restart : (Runnable) mscs.get(victim)::restart).run();
        };
        switch (dice.nextInt(8)) {
            case 0 -> cutOff(peer, dice.nextInt(1, 20));
            case 1 -> restart.run();
            case 2 -> {
                // Its announcement is lost, so newer procedures begin before the restart is seen.
                cutOff(peer, 3);
                restart.run();
            }
            case 3 -> {
                Duration nextEcho = Duration.ofNanos(60_000_000_000L - time.nanoTime() % 60_000_000_000L);
                later(nextEcho.minusMillis(500), () -> cutOff(peer, victim == 2 ? 7 : 4));
            }
            case 4 -> {
                try (Transport.Port stray = network.bind(new Endpoint(peer.address(), 0), (from, reply) -> {})) {
                    stray.send(
                            Rig.MME,
                            MessageType.ECHO_REQUEST
                                    .builder()
                                    .with(Ies.RECOVERY, dice.nextInt(256))
                                    .build(1)
                                    .encode());
                }
            }
            case 5 -> {
                if (!isDown() && invariants.process().pause()) {
                    later(Duration.ofMillis(dice.nextInt(12_000)), invariants.process()::resume);
                }
            }
            default -> {
                if (crashes != null) {
                    crashes.crash(
                            List.of(Crashes.Point.values()).get(dice.nextInt(3)),
                            Duration.ofMillis(dice.nextInt(3000)));
                }
            }
        }
    }

    /** Each kind of fault in turn. Every other one ends in a crash, if the store is behind by then. */
    void breakStore() {
        if (crashes.breakStore(List.of(Crashes.StoreFault.values()).get(storeFaults % 3))) {
            Duration outage = Duration.ofMillis(dice.nextInt(100, 14_000));
            if (++storeFaults % 2 == 0) {
                later(
                        outage.dividedBy(2),
                        () -> crashesWhileBehind +=
                                !crashes.store.open() && crashes.crash(Crashes.Point.NOW, Duration.ofSeconds(1))
                                        ? 1
                                        : 0);
            }
            later(outage, crashes::repairStore);
        }
    }

    void cutOff(Endpoint peer, int seconds) {
        network.partition(peer.address());
        later(Duration.ofSeconds(seconds), () -> network.heal(peer.address()));
    }

    void later(Duration delay, Runnable act) {
        time.schedule(delay, act);
    }

    void sometimes(int percent, Runnable act) {
        if (dice.nextInt(100) < percent) {
            later(Duration.ofMillis(dice.nextInt(1500)), act);
        }
    }

    boolean isDown() {
        return crashes != null && crashes.isDown();
    }

    void give(UeId ue, Command command) {
        if (!isDown() && !invariants.process().isPaused()) {
            invariants.submit(engine, time, ue, command);
        }
    }
}
