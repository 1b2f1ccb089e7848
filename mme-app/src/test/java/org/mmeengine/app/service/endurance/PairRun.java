package org.mmeengine.app.service.endurance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.app.service.endurance.PairMachine.DATABASE;
import static org.mmeengine.app.service.endurance.PairMachine.PEERS;
import static org.mmeengine.app.service.endurance.PairMachine.SHARED;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.StateStore;
import org.mmeengine.app.service.Api;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.internal.store.postgres.PostgresStore;
import org.mmeengine.model.Endpoint;
import org.mmeengine.rig.PostgresServer;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.springframework.util.FileSystemUtils;

/** The failures that {@link PairIT} puts a pair through, under calls and with sessions. The MSC sends a request three times, 1 s apart. */
final class PairRun {
    private static final int SESSIONS = Integer.getInteger("pair.sessions", 2000);
    private static final int RATE = Integer.getInteger("pair.rate", 10);
    private static final int KILLS = Integer.getInteger("pair.kills", 1);
    private static final boolean FAULTS = Boolean.parseBoolean(System.getProperty("pair.faults", "true"));

    /** Needs a machine that does nothing else: then no takeover may outlast the MSC's repeats, and cold starts are timed. */
    private static final boolean TIMED = Boolean.getBoolean("pair.timed");

    private static final Endpoint ACCESS_NODE = Endpoint.parse(PEERS + ":2124");
    private static final String FAILED = "engine-restarted before the UE moved";
    private static final String UNHEARD = "engine-restarted, though the UE arrived";

    private final PostgresServer database;
    private final Random random = new Random(1);
    private final List<Long> takeovers = new ArrayList<>();
    private final Map<String, Integer> counted = new HashMap<>();
    private final RetryingHost host = new RetryingHost("http://" + SHARED + ":8080", 1, PairMachine.AUTHORIZATION);
    private PairMachine active;
    private PairMachine standby;
    private SteadyCalls calls;
    private int restartCounter;

    private interface Failure {
        void cause() throws Exception;
    }

    private PairRun(PostgresServer database) {
        this.database = database;
    }

    public static void main(String[] arguments) {
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        try {
            PairMachine.makeNetwork();
            try (PostgresServer database = new PostgresServer(DATABASE)) {
                new PairRun(database).run();
            }
        } catch (Exception e) {
            throw new AssertionError(e);
        }
        System.exit(0);
    }

    private void run() throws Exception {
        start();
        under(KILLS + " kills of the machine", this::killMachines, TIMED ? List.of(FAILED) : List.of(FAILED, UNHEARD));
        if (FAULTS) {
            under("an upgrade", () -> replaceService("TERM"), List.of());
            under("a kill of the process", () -> replaceService("KILL"), List.of(FAILED, UNHEARD));
            under("a cut from the database", this::cutFromDatabase, List.of());
            under("a restart of the database", this::restartDatabase, List.of());
            under("a partition", this::partition, List.of(FAILED, UNHEARD));
            under("a pause of the process", this::pauseProcess, List.of(FAILED, UNHEARD));
            under("a pause of the machine", this::pauseMachine, List.of(FAILED, UNHEARD));
        }
        assertNoSessionIsLost();
        assertTheFirstOwnersRecordsAreThere();
        calls.stopReading();
        assertThat(database.ask(
                        "postgres",
                        "SELECT count(*) FROM mme_record WHERE position('\\x" + Api.KASME + "' IN value) > 0"))
                .as("records that hold the key")
                .isEqualTo("0");
        if (FAULTS) {
            killAnOwnerThatIsBehind();
        } else if (TIMED) {
            timeColdStarts();
        }
        assertThat(active.log() + standby.log()).doesNotContain(PostgresServer.PASSWORD);
    }

    private void start() throws Exception {
        Path logs = Path.of("target/pair").toAbsolutePath();
        FileSystemUtils.deleteRecursively(logs);
        storeSessions();
        PeerLedger ledger = new PeerLedger();
        SimulatedMsc msc = SimulatedMsc.start(ledger, Endpoint.parse(PEERS))
                .behave(MscBehaviour.builder().completeAfter(null).build());
        SimulatedAccessNode.start(ledger, ACCESS_NODE);
        active = new PairMachine("a", "192.0.2.11", "192.0.2.12", logs, database.url());
        standby = new PairMachine("b", "192.0.2.12", "192.0.2.11", logs, database.url());
        active.boot();
        await("the first service", () -> active.is("active"));
        standby.boot();
        awaitPair();
        assertThat(standby.api.get("/actuator/health/readiness").status()).isEqualTo(503);
        calls = new SteadyCalls(host, ledger, msc);
    }

    /** By an engine on a network and a store in memory, which is quicker than HTTP. */
    private void storeSessions() throws IOException {
        InMemoryStateStore memory = new InMemoryStateStore();
        InMemoryNetwork network = new InMemoryNetwork(1);
        SimulatedAccessNode.start(network, ACCESS_NODE)
                .behave(AccessNodeBehaviour.builder().answersUplinks(false).build());
        try (MmeEngine engine = MmeEngine.builder()
                .transport(network)
                .runtime(ChartRuntime.COMPILED)
                .s101(S101Settings.builder()
                        .bind(Endpoint.parse(SHARED))
                        .accessNodes(List.of(
                                AccessNode.builder().address(ACCESS_NODE).build()))
                        .build())
                .stateStore(memory)
                .restartCounter(7)
                .build()) {
            HrpdUplink uplink = Samples.uplink().build();
            for (int batch = 0; batch < SESSIONS; batch += 1000) {
                IntStream ues = IntStream.range(batch, Math.min(batch + 1000, SESSIONS));
                network.loop()
                        .execute(() -> ues.forEach(ue -> {
                            var unused = engine.submit(Samples.ue(ue), uplink);
                        }));
                network.loop().advance(Duration.ofMillis(1));
            }
            restartCounter = engine.restartCounter();
        }
        List<StateStore.Change> records = new ArrayList<>();
        memory.read(1, Long.MAX_VALUE, (key, value) -> records.add(new StateStore.Change(key, value)));
        PostgresConfig config =
                new PostgresConfig(database.url(), PostgresServer.USER, PostgresServer.PASSWORD, SHARED + ":2123");
        try (StateStore store = new PostgresStore(config, null, false, OnStoreFailure.HOLD, Duration.ofSeconds(1))) {
            store.open();
            store.clear();
            for (int from = 0; from < records.size(); from += 10_000) {
                store.write(records.subList(from, Math.min(from + 10_000, records.size())));
            }
        }
    }

    /** Calls go on before, during and after the failure. Each must complete, or end in one of the given ways. */
    private void under(String name, Failure failure, List<String> allowed) throws Exception {
        calls.start(RATE);
        awaitCalls();
        failure.cause();
        awaitPair();
        awaitCalls();
        Map<String, Integer> endings = new TreeMap<>(calls.finish());
        endings.replaceAll((ending, total) -> total - counted.getOrDefault(ending, 0));
        endings.forEach((ending, more) -> counted.merge(ending, more, Integer::sum));
        endings.values().removeIf(count -> count == 0);
        System.out.printf(
                "%s: %s, in epoch %s%n", name, endings, database.ask("postgres", "SELECT epoch FROM mme_engine"));
        endings.remove("completed");
        assertThat(endings.keySet()).as(name).isSubsetOf(allowed);
    }

    private void killMachines() throws Exception {
        for (int i = 0; i < KILLS; i++) {
            awaitPair();
            awaitCalls();
            Thread.sleep(random.nextInt(100));
            long killed = System.nanoTime();
            active.kill();
            takeovers.add(millisUntilServing(standby, killed));
            System.out.printf("Takeover %d took %d ms%n", i + 1, takeovers.get(i));
            awaitCalls();
            active.boot();
        }
    }

    private long millisUntilServing(PairMachine machine, long since) throws Exception {
        await(machine.name + " to serve", () -> machine.is("active"));
        assertThat(host.get("/api/v1/status").get("restartCounter").asInt()).isEqualTo(restartCounter);
        return (System.nanoTime() - since) / 1_000_000;
    }

    private void replaceService(String signal) throws Exception {
        long began = System.nanoTime();
        active.signalService(signal);
        System.out.printf("After SIG%s the standby served in %d ms%n", signal, millisUntilServing(standby, began));
    }

    private void cutFromDatabase() throws Exception {
        active.cutFrom(DATABASE);
        awaitCallsWithoutStore();
        active.rejoin(DATABASE);
    }

    private void restartDatabase() throws Exception {
        database.stop();
        awaitCallsWithoutStore();
        database.start();
    }

    private void awaitCallsWithoutStore() throws Exception {
        await(
                "the store to be behind",
                () -> active.status().path("store").asText().equals("behind"));
        awaitCalls();
    }

    /** Both have the address, so only the epoch stops the old owner. */
    private void partition() throws Exception {
        Process old = active.service();
        active.cutFrom(standby.address);
        standby.cutFrom(active.address);
        await("the old owner to exit", () -> !old.isAlive());
        assertThat(old.exitValue()).isEqualTo(1);
        assertThat(active.log()).contains("another engine has taken its store over");
        active.rejoin(standby.address);
        standby.rejoin(active.address);
    }

    private void pauseProcess() throws Exception {
        active.signalService("STOP");
        wakeAfterTakeover(() -> active.signalService("CONT"));
    }

    /** The old owner wakes with the address still on its interface. */
    private void pauseMachine() throws Exception {
        active.signalAll("STOP");
        wakeAfterTakeover(() -> active.signalAll("CONT"));
    }

    /** The pause outlasts the stall timeout. A message or event of the old owner would double an outcome or an id. */
    private void wakeAfterTakeover(Failure wake) throws Exception {
        Process old = active.service();
        System.out.printf(
                "After the pause began, the standby served in %d ms%n", millisUntilServing(standby, System.nanoTime()));
        Thread.sleep(4000);
        wake.cause();
        await("the old owner to exit", () -> !old.isAlive());
        assertThat(old.exitValue()).isEqualTo(1);
    }

    private void assertNoSessionIsLost() throws Exception {
        Set<String> held = new HashSet<>();
        for (String after = ""; after != null; ) {
            JsonNode page = host.get("/api/v1/ues?limit=1000&after=" + after);
            page.get("ues").forEach(view -> held.add(view.get("ue").asText()));
            after = page.path("next").textValue();
        }
        assertThat(IntStream.range(0, SESSIONS)
                        .filter(ue -> !held.contains(Samples.ue(ue).toString()))
                        .count())
                .as("lost sessions")
                .isZero();
        System.out.printf("All %d sessions are there, and the restart counter is still %d%n", SESSIONS, restartCounter);
    }

    /** A kill loses the records of its last moment, so this asks for the very first call. */
    private void assertTheFirstOwnersRecordsAreThere() throws Exception {
        JsonNode first = host.events().get(0);
        JsonNode found = host.get("/api/v1/attempts?ue=" + first.get("ue").asText());
        assertThat(found.get("attempts"))
                .extracting(record -> record.get("attempt"))
                .containsExactly(first.get("attempt"));
        assertThat(host.get("/api/v1/attempts/" + first.get("attempt").asText())
                        .get("steps")
                        .toString())
                .contains("PS to CS Request", "PS to CS Complete Acknowledge");
        System.out.printf(
                "%s of %d calls have their record%n",
                host.get("/api/v1/summary").get("calls"),
                counted.values().stream().mapToInt(Integer::intValue).sum());
    }

    /** Its store lacks a call, so its successor must start empty and say so. */
    private void killAnOwnerThatIsBehind() throws Exception {
        long lastId = host.get("/api/v1/events?after=latest").get("lastId").asLong();
        active.cutFrom(DATABASE);
        assertThat(host.command(Api.newUe(), "start-srvcc", Api.START).status()).isEqualTo(202);
        active.kill();
        restartCounter++;
        millisUntilServing(standby, 0);

        assertThat(host.get("/api/v1/ues").get("ues")).isEmpty();
        assertThat(standby.api
                        .get("/api/v1/events?consumer=host&after=" + lastId)
                        .status())
                .isEqualTo(410);
        System.out.println(
                "After the kill of an owner that was behind, its successor started empty, with a higher counter");
    }

    /** From the launch of a service that has the address already, with no keepalived and no calls. */
    private void timeColdStarts() throws Exception {
        standby.kill();
        List<Long> starts = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            active.kill();
            active.ip("link set eth0 up");
            active.ip("address add " + SHARED + "/24 dev eth0");
            long launched = System.nanoTime();
            active.supervise("--mme.standby=false");
            starts.add(millisUntilServing(active, launched));
        }
        System.out.printf(
                "Cold starts in ms: %s. The median takeover takes %.2f of the median one%n",
                starts, median(takeovers) / median(starts));
    }

    private static double median(List<Long> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    /** One is active with a working store and the other is its standby, whichever that is. */
    private void awaitPair() throws Exception {
        await("an active service and its standby", () -> {
            if (standby.is("active")) {
                PairMachine former = active;
                active = standby;
                standby = former;
            }
            JsonNode status = active.status();
            return status.path("hasStandby").asBoolean()
                    && status.path("store").asText().equals("working")
                    && standby.is("standby")
                    && standby.mayTakeOver();
        });
        assertThat(active.status().get("restartCounter").asInt()).isEqualTo(restartCounter);
    }

    private void awaitCalls() throws Exception {
        int goal = calls.completed.get() + RATE;
        await("calls to complete", () -> calls.completed.get() >= goal && calls.keepsUp());
    }

    private void await(String what, Callable<Boolean> condition) throws Exception {
        long end = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        while (!condition.call()) {
            assertThat(end - System.nanoTime())
                    .as("the time left to wait for " + what)
                    .isPositive();
            if (calls != null) {
                calls.failEarly();
            }
            Thread.sleep(40);
        }
    }
}
