package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Event;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.Msc;
import org.mmeengine.api.PeerRestarted;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.SvSettingsBuilder;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;

/** What only real threads and sockets can show. */
@Timeout(120)
class MmeEngineOnUdpTest {
    private static final Endpoint ANY_PORT = Endpoint.parse("127.0.0.1:0");

    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final UdpTransport peers = new UdpTransport();
    private final SimulatedMsc msc = SimulatedMsc.start(peers, ANY_PORT)
            .behave(MscBehaviour.builder().completeAfter(Duration.ZERO).build());

    @AfterEach
    void stop() {
        msc.close();
        peers.close();
    }

    private static SvSettingsBuilder sv(Endpoint msc) {
        return SvSettings.builder()
                .bind(ANY_PORT)
                .mscs(List.of(Msc.builder().address(msc).build()))
                .maxSends(20);
    }

    private MmeEngine.Builder engine() {
        return MmeEngine.builder().sv(sv(msc.endpoint()).build()).listener(events::add);
    }

    private static InetSocketAddress socket(Endpoint endpoint) {
        return new InetSocketAddress(endpoint.address().toInetAddress(), endpoint.port());
    }

    private static byte[] receive(DatagramSocket socket, MessageType type) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
        do {
            packet.setLength(65_535);
            socket.receive(packet);
        } while (packet.getData()[1] != type.code());
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }

    @Test
    void commandsFromManyThreadsEachGetOneOutcomeInOrder() throws Exception {
        try (MmeEngine engine = engine().build()) {
            List<Thread> threads = IntStream.range(0, 8)
                    .mapToObj(t -> new Thread(() -> IntStream.range(0, 100)
                            .forEach(i -> engine.submit(
                                            Samples.ue(100 * t + i),
                                            Samples.start().build())
                                    .join())))
                    .toList();
            threads.forEach(Thread::start);

            Map<UeId, List<String>> byUe = new HashMap<>();
            for (int i = 0; i < 1600; i++) {
                UeEvent event = (UeEvent) events.take();
                byUe.computeIfAbsent(event.ue(), ue -> new ArrayList<>()).add(event.type());
            }

            assertThat(byUe.values()).hasSize(800).containsOnly(List.of("srvcc-prepared", "srvcc-completed"));
        }
        assertThat(events).isEmpty();
    }

    @Test
    void aStuckListenerDoesNotStallTheWireAndInTheEndStopsNewProcedures() throws Exception {
        Semaphore gate = new Semaphore(0);
        Semaphore completions = new Semaphore(0);
        EngineObserver counter = new EngineObserver() {
            @Override
            public void milestone(Milestone milestone) {
                completions.release(milestone.name().equals("completed") ? 1 : 0);
            }
        };
        try (MmeEngine engine = engine().limits(
                        Limits.builder().eventBacklog(10).build())
                .observer(counter)
                .listener(event -> gate.acquireUninterruptibly())
                .build()) {
            for (int i = 0; i < 5; i++) {
                engine.submit(Samples.ue(i), Samples.start().build()).join();
                completions.acquire();
            }

            assertThatThrownBy(engine.submit(Samples.ue(5), Samples.start().build())::join)
                    .hasMessageContaining("event-backlog");
            gate.release(10);
        }
        assertThat(events).hasSize(10);
    }

    @Test
    void anAccessNodesRestartWaitsForAStuckListenerAndSoRefusesNoCall() throws Exception {
        Semaphore gate = new Semaphore(0);
        try (SimulatedAccessNode node = SimulatedAccessNode.start(peers, ANY_PORT);
                MmeEngine engine = engine().runtime(ChartRuntime.COMPILED)
                        .limits(Limits.builder().eventBacklog(1000).build())
                        .s101(S101Settings.builder()
                                .bind(ANY_PORT)
                                .accessNodes(List.of(new AccessNode(node.endpoint(), null)))
                                .build())
                        .listener(event -> gate.acquireUninterruptibly(event instanceof PeerRestarted ? 1 : 0))
                        .build()) {
            for (int i = 0; i < 2000; i++) {
                engine.submit(Samples.ue(i), Samples.uplink().build()).join();
                assertThat(events.take()).isInstanceOf(HrpdDownlink.class);
            }

            node.restart();
            assertThat(events.take()).isInstanceOf(PeerRestarted.class);
            IntStream.range(0, 50)
                    .forEach(i -> engine.submit(Samples.ue(i), Samples.start().build())
                            .join());

            assertThat(engine.inspect().join().tables().get("s101-sessions")).isGreaterThan(1000);
            gate.release();
        }
    }

    @Test
    void aFullCommandQueueRefusesStartsButTakesWhatCarriesOn() {
        Semaphore gate = new Semaphore(0);
        try (MmeEngine engine = engine().transport(peers)
                .limits(Limits.builder().commandQueue(1).build())
                .build()) {
            peers.loop().execute(gate::acquireUninterruptibly);
            CompletableFuture<Void> first =
                    engine.submit(Samples.ue(1), Samples.start().build());
            CompletableFuture<Void> second =
                    engine.submit(Samples.ue(2), Samples.start().build());
            CompletableFuture<Void> cancel =
                    engine.submit(Samples.ue(1), CancelSrvcc.builder().build());
            gate.release();

            assertThatThrownBy(second::join).hasMessageContaining("command-queue");
            CompletableFuture.allOf(first, cancel).join();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closeLeavesNoThreadAndNoSocket(boolean fromAListener) throws Exception {
        msc.behave(MscBehaviour.builder().completeAfter(null).build());
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        MmeEngine engine = engine().build();
        Semaphore looked = new Semaphore(0);
        engine.addListener(event -> {
            if (fromAListener && event instanceof SrvccPrepared) {
                looked.acquireUninterruptibly();
                engine.close();
            }
        });
        engine.submit(Rig.UE, Samples.start().build()).join();
        assertThat(events.take()).isInstanceOf(SrvccPrepared.class);
        List<Thread> own = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread) && thread.getName().startsWith("mme-"))
                .toList();
        assertThat(own).hasSize(2);

        looked.release();
        if (!fromAListener) {
            engine.close();
        }

        assertThat(((SrvccFailed) events.take()).reason()).isEqualTo(FailureReason.CLOSED);
        for (Thread thread : own) {
            thread.join();
        }
        new DatagramSocket(socket(engine.svEndpoint().orElseThrow())).close();
    }

    @Test
    void aTakenPortIsNamedAndDoesNotCountAsARestart(@TempDir Path folder) {
        assertThatThrownBy(engine().sv(sv(Endpoint.parse("127.0.0.1:9"))
                                .bind(msc.endpoint())
                                .build())
                        .stateDir(folder)::build)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("cannot bind UDP " + msc.endpoint());
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anIcmpErrorDropsNoUe() throws Exception {
        msc.close();
        try (MmeEngine engine = engine().build()) {
            engine.submit(Rig.UE, Samples.start().build()).join();
            engine.inspect().join();

            try (SimulatedMsc back = SimulatedMsc.start(peers, msc.endpoint())) {
                assertThat(List.of(events.take().type(), events.take().type()))
                        .containsExactly("srvcc-prepared", "srvcc-completed");
                assertThat(back.problems()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {255, 256, 5000, 64_000})
    void aLongContainerCrossesASocketWhole(int length) throws Exception {
        try (DatagramSocket peer = new DatagramSocket(socket(ANY_PORT));
                MmeEngine engine = engine().sv(sv(new Endpoint(ANY_PORT.address(), peer.getLocalPort()))
                                .build())
                        .build()) {
            String container = "5a".repeat(length);
            engine.submit(
                            Rig.UE,
                            Samples.start().container(Bytes.parse(container)).build())
                    .join();

            byte[] request = receive(peer, MessageType.PS_TO_CS_REQUEST);
            assertThat(HexFormat.of().formatHex(request)).contains("34%04x00ff%s39".formatted(length + 1, container));

            byte[] response = PeerMessages.accept()
                    .with(Ies.TARGET_CONTAINER, Bytes.parse(container))
                    .build(ScriptedPeer.decode(request).sequence())
                    .encode();
            peer.send(new DatagramPacket(
                    response, response.length, socket(engine.svEndpoint().orElseThrow())));
            assertThat(((SrvccPrepared) events.take()).container()).hasToString(container);
        }
    }

    @Test
    void anIpv6BindAdvertisesSixteenOctetsAndAWildcardNeedsAnAddress() throws Exception {
        assertThatThrownBy(SvSettings.builder().bind(Endpoint.parse("0.0.0.0"))::build)
                .hasMessageStartingWith("advertise");
        Endpoint v6 = Endpoint.parse("[::1]:0");
        try (DatagramSocket peer = onIpv6(v6);
                MmeEngine engine = engine().sv(sv(new Endpoint(v6.address(), peer.getLocalPort()))
                                .bind(v6)
                                .build())
                        .build()) {
            engine.submit(Rig.UE, Samples.start().build()).join();

            assertThat(HexFormat.of().formatHex(receive(peer, MessageType.PS_TO_CS_REQUEST)))
                    .contains("4a001000" + "00".repeat(15) + "01");
        }
    }

    private static DatagramSocket onIpv6(Endpoint endpoint) {
        try {
            return new DatagramSocket(socket(endpoint));
        } catch (SocketException e) {
            return Assumptions.abort("this machine has no ::1");
        }
    }

    @Test
    void svAndS101WorkOnTwoSockets() throws Exception {
        Endpoint second;
        try (DatagramSocket free = new DatagramSocket(socket(ANY_PORT))) {
            second = new Endpoint(ANY_PORT.address(), free.getLocalPort());
        }
        try (SimulatedAccessNode node = SimulatedAccessNode.start(peers, ANY_PORT);
                MmeEngine engine = engine().s101(S101Settings.builder()
                                .bind(second)
                                .accessNodes(List.of(new AccessNode(node.endpoint(), null)))
                                .build())
                        .build()) {
            engine.submit(Rig.UE, Samples.uplink().build()).join();
            engine.submit(Rig.UE, Samples.start().build()).join();

            assertThat(List.of(
                            events.take().type(),
                            events.take().type(),
                            events.take().type()))
                    .containsExactlyInAnyOrder("hrpd-downlink", "srvcc-prepared", "srvcc-completed");
            assertThat(engine.s101Endpoint()).contains(second).isNotEqualTo(engine.svEndpoint());
        }
    }
}
