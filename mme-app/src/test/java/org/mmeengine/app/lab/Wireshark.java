package org.mmeengine.app.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.app.Programs;

/** Writes captures with Wireshark's own tools, in a folder. */
public record Wireshark(Path folder) {
    /** A pcapng file with a frame for each hex string, which the options may wrap in headers. */
    public Path text2pcap(String options, String... frames) throws IOException, InterruptedException {
        String dump = Stream.of(frames)
                .map(hex -> "2026-01-02T03:04:05.123456789Z\n0000"
                        + hex.replace(" ", "").replaceAll("..", " $0") + "\n")
                .collect(Collectors.joining());
        return run("text2pcap", "-t ISO " + options, Files.writeString(fresh(), dump));
    }

    public Path editcap(String options, Path capture) throws IOException, InterruptedException {
        return run("editcap", options, capture);
    }

    private Path run(String program, String options, Path input) throws IOException, InterruptedException {
        Path output = fresh();
        Programs.output(
                program,
                Stream.concat(Stream.of(options.split(" ", -1)), Stream.of(input.toString(), output.toString()))
                        .toArray(String[]::new));
        return output;
    }

    public Path merge(Path first, Path second) throws IOException, InterruptedException {
        Path output = fresh();
        Programs.output("mergecap", "-a", "-w", output.toString(), first.toString(), second.toString());
        return output;
    }

    private Path fresh() throws IOException {
        return Files.createTempFile(folder, "wireshark", "");
    }
}
