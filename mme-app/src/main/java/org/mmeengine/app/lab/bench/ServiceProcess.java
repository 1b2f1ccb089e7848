package org.mmeengine.app.lab.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.model.Endpoint;
import org.springframework.util.FileSystemUtils;

/** {@code mme serve} in another process, on free loopback ports, with its log and by default its state in a temporary folder. */
final class ServiceProcess implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("Ready on http://127\\.0\\.0\\.1:([0-9]+)/");
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+([0-9]+) kB");

    /** Enough for a launcher that must first build its jar. */
    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    final InetSocketAddress address;
    final Duration startToReady;
    private final Path folder;
    final Process process;
    private final Thread orphanGuard;

    /** The launcher that started this process or, without one, this JVM and class path. */
    static List<String> ownLauncher() {
        String launcher = System.getProperty("mme.launcher");
        if (launcher != null) {
            return List.of(launcher);
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        return classes.endsWith("mme.jar") && !classes.contains(File.pathSeparator)
                ? List.of(java, "-jar", classes)
                : List.of(java, "-cp", classes, "org.mmeengine.app.Mme");
    }

    ServiceProcess(List<String> launcher, List<String> settings, Endpoint msc) throws IOException {
        folder = Files.createTempDirectory("mme-load");
        Path log = folder.resolve("log");
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of(
                "serve",
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--mme.api.token=",
                "--mme.sv.bind=127.0.0.1:0",
                "--mme.sv.mscs[0].address=" + msc));
        if (settings.stream().noneMatch(setting -> setting.startsWith("--mme.state-dir="))) {
            command.add("--mme.state-dir=" + folder.resolve("state"));
        }
        command.addAll(settings);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        // A live service's settings, such as its peers, have no place here.
        builder.environment().keySet().removeIf(name -> name.matches("(MME|SERVER|SPRING)_.*"));
        long start = System.nanoTime();
        try {
            process = builder.start();
        } catch (IOException e) {
            FileSystemUtils.deleteRecursively(folder);
            throw e;
        }
        orphanGuard = new Thread(this::end);
        Runtime.getRuntime().addShutdownHook(orphanGuard);
        try {
            address = new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), awaitPort(log, start));
        } catch (IOException e) {
            close();
            throw e;
        }
        startToReady = Duration.ofNanos(System.nanoTime() - start);
    }

    private int awaitPort(Path log, long start) throws IOException {
        while (true) {
            boolean starting = process.isAlive() && System.nanoTime() - start < TIMEOUT.toNanos();
            String lines = Files.readString(log, ISO_8859_1);
            Matcher ready = READY.matcher(lines);
            if (ready.find()) {
                return Integer.parseInt(ready.group(1));
            }
            if (!starting) {
                throw new IOException("the service did not start: " + lines.strip());
            }
            LockSupport.parkNanos(10_000_000);
        }
    }

    Duration cpuTime() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** The most that was ever resident. Only Linux tells. */
    Optional<Long> peakResidentBytes() {
        try {
            return PEAK.matcher(Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status")))
                    .results()
                    .findFirst()
                    .map(peak -> Long.parseLong(peak.group(1)) << 10);
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    private void end() {
        process.destroy();
        process.onExit().join();
        try {
            FileSystemUtils.deleteRecursively(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(orphanGuard);
        end();
    }
}
