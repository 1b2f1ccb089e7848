package org.mmeengine.app.lab.scenario.run.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.UeId;

/**
 * Starts a program for each command, with no shell and no arguments. The program reads the command as one line of JSON, and
 * exits with 0 if the MME has taken it.
 */
public record ProgramDriver(String program, Duration patience) implements MmeDriver {
    public ProgramDriver {
        Stream<Path> places = program.contains("/") || program.contains(File.separator)
                ? Stream.of(Path.of(program))
                : Stream.of(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, program));
        Check.that(
                places.anyMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file)),
                "--on-command",
                "must name one executable file, such as ./trigger.sh, with no arguments");
    }

    @Override
    public @Nullable Refusal give(UeId ue, String type, JsonNode fields) throws IOException {
        ObjectNode command =
                JsonNodeFactory.instance.objectNode().put("type", type).put("ue", ue.toString());
        byte[] line = (command.setAll((ObjectNode) fields) + "\n").getBytes(UTF_8);
        Process process = new ProcessBuilder(program)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Thread feeder = new Thread(() -> feed(process, line), "mme-on-command");
        feeder.setDaemon(true);
        feeder.start();
        try {
            if (process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                return process.exitValue() == 0
                        ? null
                        : new Refusal(null, null, null, program + " exited with " + process.exitValue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new IOException(program + " did not end in " + Durations.format(patience) + ", and was killed");
    }

    private static void feed(Process process, byte[] line) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(line);
        } catch (IOException unread) {
            // A program need not read its input. Its exit status decides.
        }
    }
}
