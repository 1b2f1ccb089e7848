package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.model.Endpoint;

/** {@code mme serve} from the packaged jar, on free ports. With {@code -Dlauncher=true} the launcher starts it, which is quicker over many starts. */
public final class PackagedService implements AutoCloseable {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final Pattern READY = Pattern.compile("Ready on (\\S+)/ with Sv on (\\S+),");

    public final Process process;
    /** Its standard error, which is whole after {@link #awaitExit}. */
    @SuppressWarnings("JdkObsolete") // two threads use it
    public final StringBuffer log = new StringBuffer();

    private final CompletableFuture<Matcher> ready = new CompletableFuture<>();
    private final Thread reader;

    public PackagedService(Path stateDir, String... flags) throws IOException {
        this(
                Boolean.getBoolean("launcher") ? List.of("../mme") : List.of(JAVA, "-jar", "target/mme.jar"),
                "",
                stateDir,
                flags);
    }

    /** With the command that stands before {@code serve}, and further options of the JVM. */
    public PackagedService(List<String> launcher, String jvmOptions, Path stateDir, String... flags)
            throws IOException {
        List<String> options = List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dsun.misc.unsafe.memory.access=allow", // as the launcher does
                // A killed process leaves its unpacked libraries behind.
                "-Djava.io.tmpdir="
                        + Files.createDirectories(Path.of("target/tmp").toAbsolutePath()));
        List<String> command = new ArrayList<>(launcher);
        if (launcher.get(0).equals(JAVA)) {
            command.addAll(1, options);
        }
        command.addAll(List.of("serve", "--server.port=0", "--mme.state-dir=" + stateDir));
        command.addAll(List.of(flags));
        if (command.stream().noneMatch(flag -> flag.startsWith("--mme.sv.bind="))) {
            command.add("--mme.sv.bind=127.0.0.1:0");
        }
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("JAVA_OPTS", String.join(" ", options) + " " + jvmOptions);
        process = builder.start();
        reader = new Thread(() -> {
            process.errorReader(UTF_8).lines().forEach(line -> {
                log.append(line).append('\n');
                Matcher match = READY.matcher(line);
                if (match.find()) {
                    ready.complete(match);
                }
            });
            ready.completeExceptionally(new AssertionError("The service did not start:\n" + log));
        });
        reader.start();
    }

    public Api api() {
        return new Api(ready.join().group(1));
    }

    public Endpoint gtp() {
        return Endpoint.parse(ready.join().group(2));
    }

    /** Sends SIGTERM. Unlike {@link Process#destroy}, it leaves the process's output open. */
    public void terminate() {
        process.toHandle().destroy();
    }

    public void awaitExit() throws InterruptedException {
        process.waitFor();
        reader.join();
    }

    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
