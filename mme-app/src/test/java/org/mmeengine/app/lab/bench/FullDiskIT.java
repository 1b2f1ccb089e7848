package org.mmeengine.app.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.lab.load.Driver;
import org.mmeengine.app.lab.load.LoadNetwork;
import org.mmeengine.testkit.SimulatedAccessNode;

/** The packaged service on a disk that fills. It prints its figures; docs/performance.md has the long forms. */
@Tag("deep")
@Timeout(1800)
class FullDiskIT {
    private static final int SECONDS = Integer.getInteger("outage.seconds", 2);
    private static final Integer CALLS = Integer.getInteger("outage.calls");
    private static final String UPLINK = "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"0102\"}";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

    private final LoadNetwork network = new LoadNetwork(LoadNetwork.Kind.UDP, 0);
    private final Driver driver = new Driver(network, 32, 0.1);
    private final SimulatedAccessNode accessNode = SimulatedAccessNode.start(network.peers, LoadNetwork.ANY_PORT);

    @TempDir
    Path folder;

    @TempDir
    Path libraries;

    private SmallDisk disk;
    private ServiceExchange exchange;

    @AfterEach
    void stop() {
        if (exchange != null) {
            kill();
        }
        if (disk != null) {
            disk.close();
        }
        network.close();
    }

    private void start(boolean durable) {
        List<String> launcher = new ArrayList<>(disk.enter());
        // A killed process leaves its unpacked libraries behind.
        String tmp = "-Djava.io.tmpdir=" + libraries;
        launcher.addAll(
                Boolean.getBoolean("launcher")
                        ? List.of(
                                "env",
                                "JAVA_OPTS=" + tmp,
                                Path.of("../mme").toAbsolutePath().toString())
                        : List.of(
                                JDK.resolve("java").toString(),
                                "-XX:TieredStopAtLevel=1",
                                tmp,
                                "-jar",
                                Path.of("target/mme.jar").toAbsolutePath().toString()));
        exchange = new ServiceExchange(
                network,
                launcher,
                List.of(
                        "--mme.durable=" + durable,
                        "--mme.state-dir=" + folder.resolve("state"),
                        "--mme.runtime=compiled",
                        "--mme.s101.access-nodes[0].address=" + accessNode.endpoint()),
                driver);
    }

    private void kill() {
        exchange.service.process.destroyForcibly().onExit().join();
        exchange.close();
        exchange = null;
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + exchange.service.address.getPort() + "/api/v1/" + path));
    }

    private static JsonNode send(HttpRequest.Builder request, int status) throws Exception {
        HttpResponse<String> answer = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        return new ObjectMapper().readTree(answer.body());
    }

    private JsonNode get(String path) throws Exception {
        return send(request(path), 200);
    }

    private void command(int ue, String command, String body) throws Exception {
        send(
                request("ues/imsi-00101000000000" + ue + "/" + command)
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body)),
                202);
    }

    private String store() throws Exception {
        return get("status").get("store").asText();
    }

    /** Every call must complete. */
    private Driver.Figures calls(Integer rate, int seconds, Runnable eachSecond) {
        Driver.Figures figures =
                driver.run(exchange, rate, Duration.ofSeconds(seconds), (perSecond, failed) -> eachSecond.run());
        assertThat(figures.failed()).isZero();
        assertThat(figures.emergency().completed()).isPositive();
        return figures;
    }

    /** SQLite goes on for a while in the space that its files already have. */
    private void fillUntilBehind() throws Exception {
        for (int i = 0; !store().equals("behind"); i++) {
            assertThat(i).as("seconds of load on a full disk").isLessThan(60);
            disk.fill();
            calls(100, 1, () -> {});
        }
    }

    private long millisUntilStored() throws Exception {
        disk.free();
        long start = System.nanoTime();
        while (!store().equals("working")) {
            network.idle(Duration.ofMillis(10));
        }
        return (System.nanoTime() - start) / 1_000_000;
    }

    private static void print(String title, Driver.Figures figures) {
        System.out.printf(
                "%s: %d calls completed, %d of them emergency calls; median %d us, 99th percentile %d us, slowest %d us%n",
                title,
                figures.completed(),
                figures.emergency().completed(),
                figures.latencies().getValueAtPercentile(50) / 1000,
                figures.latencies().getValueAtPercentile(99) / 1000,
                figures.latencies().getMaxValue() / 1000);
    }

    /** All that the reader has not confirmed. */
    private List<JsonNode> unconfirmedEvents() throws Exception {
        List<JsonNode> events = new ArrayList<>();
        for (JsonNode batch = get("events?consumer=host").get("events"); !batch.isEmpty(); ) {
            batch.forEach(events::add);
            batch = get("events?after=" + events.get(events.size() - 1).get("id"))
                    .get("events");
        }
        return events;
    }

    @Test
    void callsGoOnAndAKillLosesNothingOrTellsOfTheGap() throws Exception {
        disk = new SmallDisk(folder, 32);
        start(true);
        int counter = get("status").get("restartCounter").asInt();
        get("events?consumer=host");
        command(1, "hrpd-uplink", UPLINK);
        command(2, "hrpd-uplink", UPLINK);
        print("stored", calls(100, Math.max(1, SECONDS / 4), () -> {}));

        disk.fill();
        List<String> states = new ArrayList<>();
        Driver.Figures outage = calls(100, SECONDS, () -> {
            disk.fill();
            states.add(assertDoesNotThrow(this::store));
        });
        System.out.printf("behind in %d of %d seconds%n", Collections.frequency(states, "behind"), states.size());
        print("disk full", outage);
        fillUntilBehind();
        command(2, "release-ue", "{}");
        command(3, "hrpd-uplink", UPLINK);
        System.out.printf("stored again after %d ms%n", millisUntilStored());
        calls(100, 1, () -> {});

        List<JsonNode> events = unconfirmedEvents();
        JsonNode ues = get("ues");
        assertThat(events.size()).isGreaterThan(2 * (int) outage.completed());
        assertThat(ues.findValuesAsText("ue")).containsExactly("imsi-001010000000001", "imsi-001010000000003");
        kill();
        start(true);
        assertThat(get("status").get("restartCounter").asInt()).isEqualTo(counter);
        assertThat(get("ues")).isEqualTo(ues);
        assertThat(unconfirmedEvents()).startsWith(events.toArray(JsonNode[]::new));
        System.out.printf("killed once stored: all %d events and both sessions are there%n", events.size());

        fillUntilBehind();
        kill();
        disk.fill();
        start(true);
        assertThat(get("status").get("restartCounter").asInt()).isEqualTo(counter + 1);
        assertThat(get("ues").get("ues")).isEmpty();
        for (String reader : List.of("", "&consumer=host")) {
            JsonNode gap = send(request("events?after=" + events.get(0).get("id") + reader), 410);
            assertThat(gap.get("reason").asText()).isEqualTo("restarted");
        }
        print("killed while behind, and started empty on the full disk", calls(100, 1, disk::fill));
    }

    /** After a full collection. */
    private long liveHeap() throws Exception {
        Process jcmd = new ProcessBuilder(
                        JDK.resolve("jcmd").toString(),
                        String.valueOf(exchange.service.process.pid()),
                        "GC.class_histogram")
                .redirectOutput(libraries.resolve("histogram").toFile())
                .start();
        assertThat(jcmd.waitFor()).isZero();
        return Pattern.compile("Total +\\d+ +(\\d+)")
                .matcher(Files.readString(libraries.resolve("histogram")))
                .results()
                .mapToLong(total -> Long.parseLong(total.group(1)))
                .findFirst()
                .orElseThrow();
    }

    /** Both get the same rate, as the size of the duplicate cache follows it. */
    @Test
    void theHeapDuringALongOutageIsShownBesideAPlainEngines() throws Exception {
        assumeTrue(CALLS != null, "it runs with -Doutage.calls=N");
        int rate = 2000;
        disk = new SmallDisk(folder, 128);
        start(false);
        calls(rate / 4, 5, () -> {});
        print("plain", calls(rate, CALLS / rate, () -> {}));
        long plain = liveHeap();
        kill();

        start(true);
        fillUntilBehind();
        calls(rate / 4, 5, disk::fill);
        print("disk full", calls(rate, CALLS / rate, disk::fill));
        long behind = liveHeap();
        assertThat(store()).isEqualTo("behind");
        long millis = millisUntilStored();
        System.out.printf(
                "live heap: plain %.1f MB; behind %.1f MB, which is %.2f times that; stored again after %d ms, with %.1f MB%n",
                plain / 1e6, behind / 1e6, (double) behind / plain, millis, liveHeap() / 1e6);
    }
}
