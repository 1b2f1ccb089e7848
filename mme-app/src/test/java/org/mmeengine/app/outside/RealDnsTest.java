package org.mmeengine.app.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.Event;
import org.mmeengine.api.Msc;
import org.mmeengine.api.Selection;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.Programs;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;

/** The engine on UDP, with MSCs from a real name server on loopback: nsd. */
class RealDnsTest {
    private static final String REALM = "epc.mnc001.mcc001.3gppnetwork.org";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @TempDir
    Path folder;

    private final UdpTransport udp = new UdpTransport();
    private final SimulatedMsc found = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0"));
    private final SimulatedMsc configured = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0"));
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private Endpoint server;
    private Process nsd;
    private MmeEngine engine;

    @BeforeEach
    void findAPort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server = Endpoint.parse("127.0.0.1:" + free.getLocalPort());
        }
    }

    @AfterEach
    void stop() throws InterruptedException {
        if (engine != null) {
            engine.close();
        }
        stopNsd();
        udp.close();
    }

    private void startNsd(String records) throws IOException {
        Path zone = Files.writeString(
                folder.resolve("zone"),
                "$ORIGIN " + REALM + ".\n$TTL 1\n@ SOA ns admin 1 60 60 60 1\n@ NS ns\nns A 127.0.0.1\n" + records);
        Path settings =
                Files.writeString(folder.resolve("nsd.conf"), """
        server:
          ip-address: 127.0.0.1@%d
          username: ""
          chroot: ""
          zonesdir: "%s"
          database: ""
          pidfile: ""
          zonelistfile: zone.list
          xfrdfile: xfrd.state
          xfrdir: .
          rrl-ratelimit: 0
        remote-control:
          control-enable: no
        zone:
          name: %s
          zonefile: "%s"
        """.formatted(server.port(), folder, REALM, zone));
        Path program = Files.isExecutable(Path.of("/usr/sbin/nsd")) ? Path.of("/usr/sbin/nsd") : Programs.find("nsd");
        nsd = new ProcessBuilder(program.toString(), "-d", "-c", settings.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(nsd.inputReader(UTF_8).lines().anyMatch(line -> line.contains("nsd started")))
                .isTrue();
    }

    private void stopNsd() throws InterruptedException {
        if (nsd != null) {
            List<ProcessHandle> children = nsd.descendants().toList();
            children.forEach(ProcessHandle::destroyForcibly);
            nsd.destroyForcibly().waitFor();
        }
    }

    private void startEngine(Endpoint... servers) {
        engine = MmeEngine.builder()
                .transport(udp)
                .runtime(ChartRuntime.COMPILED)
                .sv(SvSettings.builder()
                        .bind(Endpoint.parse("127.0.0.1:0"))
                        .mscs(List.of(Msc.at(configured.endpoint().toString())))
                        .dns(DnsSettings.builder()
                                .servers(List.of(servers))
                                .timeout(Duration.ofSeconds(2))
                                .build())
                        .build())
                .listener(events::add)
                .build();
    }

    /** A chain, an SRV record and an alias. */
    private static String leadingTo(int port) {
        return """
        rac00ff.lac1234.rac NAPTR 10 10 "" "x-3gpp-msc:x-sv" "" pool
        pool NAPTR 10 10 "S" "x-3gpp-msc:x-sv" "" sv.pool
        sv.pool SRV 1 1 %d topoff.sv.msc1.node
        topoff.sv.msc1.node CNAME msc1
        msc1 A 127.0.0.1
        """.formatted(port);
    }

    /** Asks until the answer fits, which the TTL of a second brings about. */
    private Selection awaitSelection(SrvccTarget target, Predicate<Selection> fits) {
        Executor soon = CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS);
        return assertTimeoutPreemptively(
                PATIENCE,
                () -> Stream.generate(() -> engine.explainSelection(Rig.UE, target)
                                .thenApplyAsync(selection -> selection, soon)
                                .join())
                        .filter(fits)
                        .findFirst()
                        .orElseThrow());
    }

    private void assertCompletes(int ue) throws InterruptedException {
        engine.submit(Samples.ue(ue), Samples.start().build()).join();
        assertThat(events.poll(30, TimeUnit.SECONDS)).isInstanceOf(SrvccPrepared.class);
        assertThat(events.poll(30, TimeUnit.SECONDS)).isInstanceOf(SrvccCompleted.class);
    }

    @Test
    void callsGoOnWhileTheServerDiesAndComesBackWithOtherRecords() throws Exception {
        SrvccTarget target = Samples.start().build().target();
        startNsd(leadingTo(found.endpoint().port()));
        startEngine(server);
        assertThat(awaitSelection(target, selection -> selection.dnsResult().equals("found"))
                        .mscs())
                .extracting(Selection.Candidate::peer, Selection.Candidate::name)
                .containsExactly(
                        tuple(found.endpoint(), "topoff.sv.msc1.node." + REALM), tuple(configured.endpoint(), null));
        engine.drainMsc(configured.endpoint()).join();
        assertCompletes(1);

        stopNsd();
        awaitSelection(target, selection -> selection.dnsResult().equals("stale"));
        assertCompletes(2);

        startNsd("");
        awaitSelection(target, selection -> selection.dnsResult().equals("no-record"));
        engine.resumeMsc(configured.endpoint()).join();
        assertCompletes(3);
    }

    @Test
    void aReferralIsNoAnswer() throws Exception {
        startNsd("rac NS ns\n");
        startEngine(server);

        assertThat(engine.explainSelection(Rig.UE, Samples.start().build().target())
                        .join()
                        .dnsResult())
                .isEqualTo("no-answer");
    }

    @Test
    void anAnswerTooLargeForUdpComesFromTheSecondServerWhenTheFirstIsSilent() throws Exception {
        StringBuilder zone = new StringBuilder(leadingTo(found.endpoint().port()));
        IntStream.range(0, 300)
                .forEach(i ->
                        zone.append("rac00ff.lac1234.rac NAPTR 1 1 \"a\" \"x-3gpp-sgw:x-s5-gtp\" \"\" sgw" + i + "\n"));
        startNsd(zone.toString());
        try (DatagramSocket silent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            startEngine(Endpoint.parse("127.0.0.1:" + silent.getLocalPort()), server);

            assertThat(awaitSelection(
                                    Samples.start().build().target(),
                                    selection -> selection.dnsResult().equals("found"))
                            .mscs()
                            .get(0)
                            .peer())
                    .isEqualTo(found.endpoint());
        }
    }
}
