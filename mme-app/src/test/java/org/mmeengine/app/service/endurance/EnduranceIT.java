package org.mmeengine.app.service.endurance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.service.PackagedService;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * Mixed procedures through the packaged jar, behind a proxy that cuts and delays, for a host that stalls and restarts.
 * The peers send a request three times, a second apart, so a restart can outlast them. With kills, the service is durable and is killed so often. docs/reliability.md has the long forms.
 */
@Tag("deep")
class EnduranceIT {
    private static final int PROCEDURES = Integer.getInteger("endurance.procedures", 200);
    private static final int KILLS = Integer.getInteger("endurance.kills", 1);
    private static final long SEED = Long.getLong("endurance.seed", 1);
    private static final int CONCURRENT_PROCEDURES = 32;
    private static final List<Traffic.Kind> KINDS = List.of(Traffic.Kind.values());

    private final Random random = new Random(SEED);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final UnreliableProxy proxy = new UnreliableProxy(SEED, 0.03);
    private final RetryingHost host = new RetryingHost(proxy.url(), SEED);
    private final Endpoint mme = freeEndpoint();
    private final Traffic traffic = new Traffic(host, mme);
    private final List<Future<?>> work = new ArrayList<>();

    @TempDir
    Path state;

    private PackagedService service;
    private long startMillis;
    private volatile boolean killing = KILLS > 0;
    private volatile boolean reading = true;

    EnduranceIT() throws IOException {}

    /** Below the ephemeral ports, so that no other socket takes it while the service is down. */
    private static Endpoint freeEndpoint() {
        for (int port = 20_000 + new Random().nextInt(10_000); ; port++) {
            try (DatagramSocket free = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
                return Endpoint.parse("127.0.0.1:" + free.getLocalPort());
            } catch (SocketException taken) {
                assertThat(port).as("a free port").isLessThan(32_000);
            }
        }
    }

    @AfterEach
    void stop() throws IOException {
        threads.shutdownNow();
        proxy.close();
        service.close();
        traffic.close();
    }

    /** The procedures have their default timers. The event buffer is small, so that the service drops confirmed events. */
    private void start() throws IOException {
        service = new PackagedService(
                state,
                "--mme.sv.bind=" + mme,
                "--logging.file.name=target/endurance.log",
                "--mme.durable=" + (KILLS > 0),
                "--mme.sv.mscs[0].address=" + traffic.msc.endpoint(),
                "--mme.s101.access-nodes[0].address=" + traffic.accessNode.endpoint(),
                // A kill while a busy machine has put the store behind would lose the state, as it may.
                "--mme.store.stall-timeout=60s",
                "--mme.api.event-buffer=400");
    }

    private void connect() {
        proxy.leadTo(URI.create(service.api().base).getPort());
    }

    @Test
    void eachProcedureReachesItsPeerOnceAndHasOneTrueOutcome() throws Exception {
        start();
        connect();
        host.begin();
        Future<?> reader = threads.submit(() -> {
            while (reading) {
                host.read(Math.min(PROCEDURES / 10, 60));
            }
            return null;
        });
        work.add(reader);
        AtomicInteger begun = new AtomicInteger();
        for (int i = 0; i < CONCURRENT_PROCEDURES; i++) {
            work.add(threads.submit(() -> {
                for (int n = begun.getAndIncrement();
                        traffic.done() < PROCEDURES || killing;
                        n = begun.getAndIncrement()) {
                    traffic.run(KINDS.get(n % KINDS.size()));
                }
                return null;
            }));
        }
        for (int i = 0; i < KILLS; i++) {
            kill(i);
        }
        killing = false;
        while (work.stream().filter(task -> !task.isDone()).count() > 1) {
            failEarly();
        }
        failEarly();
        if (KILLS > 0) {
            upgrade();
        }
        List<UeId> sessions = traffic.sessions();
        assertThat(heldUes()).containsAll(sessions.stream().map(UeId::toString).toList());
        traffic.assertReachable(sessions.get(random.nextInt(sessions.size())));
        reading = false;
        reader.get();

        System.out.printf(
                "%d procedures, %d kills; %s and %s cuts in requests and answers; the host stalled %s times, restarted %s times and got %s of 429%n%s%n",
                traffic.done(),
                KILLS,
                proxy.cutRequests,
                proxy.cutAnswers,
                host.stalls,
                host.restarts,
                host.overloads,
                traffic.audit(KILLS > 0));
        assertThat(List.of(proxy.cutRequests, proxy.cutAnswers)).allMatch(cuts -> cuts.get() > 0);
        assertThat(service.log.toString()).contains("restart counter 1\n").doesNotContain("ERROR");
    }

    private void failEarly() throws Exception {
        for (Future<?> task : work) {
            if (task.isDone()) {
                task.get();
            }
        }
        Thread.sleep(5);
    }

    /** At a random moment of the load. After one in ten, the next start is killed too, somewhere in its second half. */
    private void kill(int number) throws Exception {
        for (int goal = traffic.done() + 20 + random.nextInt(100); traffic.done() < goal; ) {
            failEarly();
        }
        Thread.sleep(random.nextInt(50));
        proxy.leadTo(0);
        service.close();
        service.awaitExit();
        assertThat(service.log.toString()).contains("restart counter 1\n").doesNotContain("ERROR");
        assertNoKeyIsStored();
        if (number % 10 == 9) {
            start();
            Thread.sleep(startMillis / 2 + random.nextLong(startMillis / 2));
            service.close();
        }
        long started = System.nanoTime();
        start();
        connect();
        startMillis = (System.nanoTime() - started) / 1_000_000;
    }

    private void upgrade() throws Exception {
        proxy.leadTo(0);
        service.terminate();
        service.awaitExit();
        assertNoKeyIsStored();
        start();
        connect();
    }

    private List<String> heldUes() throws Exception {
        List<String> ues = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = host.get("/api/v1/ues?limit=37&after=" + after);
            page.get("ues").forEach(view -> ues.add(view.get("ue").asText()));
            after = page.path("next").textValue();
        }
        return ues;
    }

    /** Neither the host's KASME, nor any key that went over Sv or in an event, as octets or as hex. */
    private void assertNoKeyIsStored() throws IOException {
        try (Stream<Path> files = Files.list(state)) {
            List<Path> all = files.toList();
            assertThat(all).anyMatch(file -> file.endsWith("state.db"));
            for (Path file : all) {
                String content = Files.readString(file, ISO_8859_1);
                for (String key : traffic.keys()) {
                    assertThat(content.contains(key)
                                    || content.contains(
                                            new String(HexFormat.of().parseHex(key), ISO_8859_1)))
                            .as("%s holds the key %s", file, key)
                            .isFalse();
                }
                if (file.getFileName().toString().startsWith("state.")) {
                    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                            .as("%s", file)
                            .isEqualTo("rw-------");
                }
            }
        }
    }
}
