package org.mmeengine.app.service.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.mmeengine.app.Programs;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.PackagedService;
import org.mmeengine.rig.PostgresServer;

/** One machine of a pair: a network namespace with keepalived and the service, from the shipped files. This plays its systemd. */
final class PairMachine {
    static final String SHARED = "192.0.2.10";
    static final String DATABASE = "192.0.2.20";
    static final String PEERS = "192.0.2.30";
    static final String TOKEN = "0123456789abcdef".repeat(4);
    static final String[] AUTHORIZATION = {"Authorization", "Bearer " + TOKEN};

    final String name;
    final String address;
    final Api api;
    private final Path folder;
    private volatile Process service;
    private volatile Thread supervisor;
    private volatile boolean up;

    PairMachine(String name, String address, String partner, Path logs, String storeUrl) throws Exception {
        this.name = name;
        this.address = address;
        api = new Api("http://" + address + ":8080", AUTHORIZATION);
        folder = Files.createDirectories(logs.resolve(name));
        Files.writeString(
                folder.resolve("keepalived.conf"),
                shipped("keepalived.conf")
                        .replace("192.0.2.12", partner)
                        .replace("src_ip 192.0.2.11", "src_ip " + address));
        Files.writeString(
                folder.resolve("mme.yaml"),
                shipped("mme.yaml")
                        .replace("/var/lib/mme", folder.resolve("state").toString())
                        .replaceFirst("jdbc:\\S+", storeUrl)
                        .replace("THE-PASSWORD", PostgresServer.PASSWORD)
                        .replace("THE-TOKEN", TOKEN)
                        .replace("  api:", "  s101.access-nodes[0].address: " + PEERS + ":2124\n  api:"));
        shell(
                "ip netns add %1$s; ip link add to-%1$s type veth peer name eth0 netns %1$s; ip link set to-%1$s master lab up"
                        .formatted(name));
        ip("link set lo up");
        ip("address add " + address + "/24 dev eth0");
    }

    /** The bridge that joins the machines, with the addresses of the database and the peers. */
    static void makeNetwork() throws Exception {
        assertThat(shell("ip -brief address show up"))
                .as("the links of a new namespace")
                .isEmpty();
        shell("""
                mount -t tmpfs tmpfs /run; ip link set lo up; ip link add lab address 02:00:00:00:00:01 type bridge; ip link set lab up
                ip address add %s/24 dev lab; ip address add %s/24 dev lab""".formatted(PEERS, DATABASE));
    }

    private String shipped(String file) throws IOException {
        return Files.readString(Path.of("pair", file)).replace("/run/mme", "/run/" + name);
    }

    private static String shell(String commands) throws IOException, InterruptedException {
        return Programs.output("sh", "-ec", commands);
    }

    void ip(String arguments) throws Exception {
        shell("ip -n " + name + " " + arguments);
    }

    private ProcessBuilder inside(List<String> command) {
        List<String> all = new ArrayList<>(List.of(Programs.find("ip").toString(), "netns", "exec", name));
        all.addAll(command);
        return new ProcessBuilder(all).redirectErrorStream(true);
    }

    void boot() throws Exception {
        ip("link set eth0 up");
        shell("rm -f /run/" + name + ".*");
        String run = "/run/" + name;
        inside(List.of(
                        Programs.find("keepalived").toString(),
                        "--dont-fork",
                        "--log-console",
                        "--no-syslog",
                        "--vrrp",
                        "--use-file=" + folder.resolve("keepalived.conf"),
                        "--pid=" + run + ".pid",
                        "--vrrp_pid=" + run + ".vrrp"))
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("keepalived.log").toFile()))
                .start();
        supervise();
    }

    /** Starts the service, and again whenever it exits. */
    void supervise(String... flags) {
        up = true;
        supervisor = new Thread(() -> {
            try {
                while (up) {
                    runService(flags);
                    Thread.sleep(up ? 1000 : 0);
                }
            } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
            }
        });
        supervisor.start();
    }

    private void runService(String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                Boolean.getBoolean("launcher")
                        ? List.of("../mme")
                        : List.of(
                                PackagedService.JAVA,
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-jar",
                                "target/mme.jar"));
        command.addAll(List.of("serve", "--spring.config.location=" + folder.resolve("mme.yaml")));
        command.addAll(List.of(flags));
        ProcessBuilder unit = inside(command);
        unit.environment()
                .put(
                        "RUNTIME_DIRECTORY",
                        Files.createDirectories(Path.of("/run", name)).toString());
        service = unit.start();
        for (String line : (Iterable<String>) service.inputReader(UTF_8).lines()::iterator) {
            if (line.contains(" Outcomes: srvcc-completed")) {
                continue;
            }
            Files.writeString(
                    folder.resolve("mme.log"), line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            if (line.contains("Ready on ")) {
                runFromUnit("ExecStartPost");
            }
        }
        service.waitFor();
        runFromUnit("ExecStopPost");
    }

    private void runFromUnit(String key) throws IOException, InterruptedException {
        shell(Pattern.compile(key + "=\\+(.*)")
                .matcher(shipped("pair.conf"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    /** Nothing leaves the machine from the first moment on, so keepalived cannot say goodbye. */
    void kill() throws Exception {
        up = false;
        shell("ip -n %1$s link set eth0 down; kill -KILL $(ip netns pids %1$s) || true".formatted(name));
        supervisor.join();
        shell("ip -n %s address del %s/24 dev eth0 || true".formatted(name, SHARED));
    }

    void signalService(String signal) throws Exception {
        shell("kill -" + signal + " " + service.pid());
    }

    void signalAll(String signal) throws Exception {
        shell("kill -" + signal + " $(ip netns pids " + name + ") || true");
    }

    Process service() {
        return service;
    }

    /** What it sends there is lost without a word. */
    void cutFrom(String other) throws Exception {
        ip("neighbour replace " + other + " lladdr 02:00:00:00:de:ad dev eth0 nud permanent");
    }

    void rejoin(String other) throws Exception {
        ip("neighbour del " + other + " dev eth0");
    }

    /** An empty object while it does not answer. */
    JsonNode status() throws Exception {
        try {
            return up ? api.get("/api/v1/status").json() : Api.JSON.createObjectNode();
        } catch (IOException down) {
            return Api.JSON.createObjectNode();
        }
    }

    boolean is(String role) throws Exception {
        return status().path("role").asText().equals(role);
    }

    /** Whether the service has warmed up, and keepalived has seen that it is ready. */
    boolean mayTakeOver() throws IOException {
        String log = log();
        return log.lastIndexOf("has warmed up") > log.lastIndexOf("Ready on")
                && Files.readAllLines(folder.resolve("keepalived.log")).stream()
                        .filter(line -> line.matches(".*(Entering \\w+ STATE|Starting Keepalived).*"))
                        .reduce("", (earlier, later) -> later)
                        .endsWith("Entering BACKUP STATE");
    }

    String log() {
        try {
            return Files.readString(folder.resolve("mme.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
