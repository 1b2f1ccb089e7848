package org.mmeengine.app.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mmeengine.app.lab.decode.Pastes;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.app.service.web.RequestInputs;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.PcapWriter;

/**
 * Runs each fuzz target on its seeds and on what fuzzing has found, which is kept in {@code src/test/resources/fuzz}.
 * It leaves them in {@code target/fuzz}, where Jazzer starts from them.
 */
class FuzzTest {
    private static Stream<byte[]> vectors() throws IOException {
        try (InputStream in = FuzzTest.class.getResourceAsStream("/sv-s101.tsv")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(row -> HexFormat.of().parseHex(row.split("\t", -1)[1]));
        }
    }

    private static List<byte[]> files(Path folder, String ending) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            for (Path file : files.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .sorted()
                    .toList()) {
                contents.add(Files.readAllBytes(file));
            }
        }
        return contents;
    }

    private static void run(String target, Consumer<byte[]> fuzzed, Stream<byte[]> seeds) throws IOException {
        List<byte[]> inputs = Stream.concat(seeds, files(Path.of("src/test/resources/fuzz", target), "").stream())
                .toList();
        Path corpus = Files.createDirectories(Path.of("target/fuzz", target));
        assertThat(inputs).isNotEmpty();
        for (int i = 0; i < inputs.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), inputs.get(i));
            fuzzed.accept(inputs.get(i));
        }
    }

    @Test
    void theDecoder() throws IOException {
        run("Codec", CodecFuzzer::fuzzerTestOneInput, vectors());
    }

    @Test
    void theEngine() throws IOException {
        run(
                "Engine",
                EngineFuzzer::fuzzerTestOneInput,
                vectors()
                        .flatMap(datagram -> IntStream.range(8, 16)
                                .mapToObj(choice -> ByteBuffer.allocate(datagram.length + 1)
                                        .put((byte) choice)
                                        .put(datagram)
                                        .array())));
    }

    @Test
    void theCaptureReader() throws IOException {
        ByteArrayOutputStream pcap = new ByteArrayOutputStream();
        try (PcapWriter writer = new PcapWriter(pcap)) {
            for (Endpoint end : List.of(Endpoint.parse("127.0.0.1"), Endpoint.parse("::1"))) {
                writer.accept(new Datagram(Instant.EPOCH, end, end, Bytes.parse("40010009000001000300010007")));
            }
        }
        // A section, an Ethernet interface with its time resolution, and the first fragment of an IPv4 datagram.
        String pcapng = "0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c"
                + "00000001 00000020 00010000 00040000 00090001 09000000 00000000 00000020"
                + "00000006 00000054 00000000 00000000 00000000 00000032 00000032 000000000000 000000000000 0800"
                + "45000024 00012000 40110000 7f000001 7f000002 084b084b 00150000 4001000900000100 0000 00000054";
        run(
                "Capture",
                CaptureFuzzer::fuzzerTestOneInput,
                Stream.concat(
                        Stream.of(pcap.toByteArray(), HexFormat.of().parseHex(pcapng.replace(" ", ""))),
                        files(Path.of("src/test/resources/captures"), ".pcap").stream()));
    }

    @Test
    void theTracker() throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        vectors().filter(datagram -> datagram.length < 256).forEach(datagram -> {
            for (int ends : new int[] {0x01, 0x04, 0x41}) {
                all.write(ends);
                all.write(datagram.length);
                all.writeBytes(datagram);
            }
        });
        run("Tracker", TrackerFuzzer::fuzzerTestOneInput, Stream.of(all.toByteArray()));
    }

    @Test
    void theReadersOfRequests() throws IOException {
        run("Request", RequestFuzzer::fuzzerTestOneInput, RequestInputs.seeds().map(seed -> seed.getBytes(UTF_8)));
    }

    @Test
    void theScenarioReader() throws IOException {
        run(
                "Scenarios",
                ScenariosFuzzer::fuzzerTestOneInput,
                Stream.concat(
                        files(Path.of("../src-test-scenarios"), ".yaml").stream(),
                        files(Path.of("src/main/resources/org/mmeengine/app/lab/conformance/msc"), ".yaml").stream()));
    }

    @Test
    void theReaderOfPastes() throws IOException {
        run(
                "Decode",
                DecodeFuzzer::fuzzerTestOneInput,
                Stream.concat(Pastes.frames(), files(Path.of("src/test/resources/captures"), ".txt").stream()));
    }

    @Test
    void theProfileReader() throws IOException {
        run(
                "Profile",
                ProfileFuzzer::fuzzerTestOneInput,
                Stream.concat(
                        Stream.of(Bundled.profile().getBytes(UTF_8)),
                        files(Path.of("src/main/resources"), "profile.json").stream()));
    }
}
