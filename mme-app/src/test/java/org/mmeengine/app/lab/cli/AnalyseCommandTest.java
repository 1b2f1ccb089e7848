package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.lab.capture.CaptureFiles;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.PcapWriter;

class AnalyseCommandTest {
    private static final String CAPTURES = "src/test/resources/captures/";
    private static final String NIGHT = CAPTURES + "night.pcap.gz";
    private static final String REJECTED_UE = "imsi-262010000000022";

    @TempDir
    Path folder;

    private static JsonNode json(String... arguments) throws IOException {
        Cli run = Cli.run(Stream.concat(Stream.of("analyse", "--json"), Stream.of(arguments))
                .toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }

    private static List<Datagram> night() throws IOException {
        List<Datagram> datagrams = new ArrayList<>();
        new CaptureFiles(List.of(NIGHT)).read(packet -> datagrams.add(packet.datagram()));
        return datagrams;
    }

    private String write(String name, List<Datagram> datagrams) throws IOException {
        try (PcapWriter pcap = PcapWriter.create(folder.resolve(name))) {
            datagrams.forEach(pcap);
        }
        return folder.resolve(name).toString();
    }

    @Test
    void itNamesTheFourCausesOfTheNightAndNoOther() throws IOException {
        JsonNode summary = json(NIGHT);
        assertThat(summary.get("outcomes"))
                .hasToString("{\"completed\":1759,\"failed-in-ims\":16,\"rejected\":156,\"no-completion\":69}");
        assertThat(summary.get("findings"))
                .extracting(finding -> finding.get("outcome").asText() + " "
                        + finding.get("peer").asText() + " "
                        + finding.path("lac").asText())
                .containsExactly(
                        "rejected 127.0.26.61:2123 4103",
                        "no-completion 127.0.26.63:2123 ",
                        "failed-in-ims 127.0.26.63:2123 ",
                        "slow 127.0.26.62:2123 ");
        assertThat(Cli.run("analyze", NIGHT).out().lines()).hasSizeLessThan(30).allMatch(line -> line.length() <= 120);
    }

    @Test
    void filesMayComeInAnyOrderAndOverlap() throws IOException {
        List<Datagram> night = night();
        List<Datagram> early = night.subList(0, 4000);
        List<Datagram> shuffled = new ArrayList<>(night.subList(3900, night.size()));
        Collections.shuffle(shuffled, new Random(1));
        JsonNode split = json(
                write("late", shuffled),
                write(
                        "in",
                        early.stream()
                                .filter(datagram ->
                                        datagram.to().equals(night.get(0).from()))
                                .toList()),
                write(
                        "out",
                        early.stream()
                                .filter(datagram ->
                                        datagram.from().equals(night.get(0).from()))
                                .toList()));
        assertThat(split.get("groups")).isEqualTo(json(NIGHT).get("groups"));
    }

    @Test
    void chosenCallsAreListedAndWritten() throws IOException {
        String pcap = folder.resolve("failed.pcap").toString();
        assertThat(json(NIGHT, "--failed", "--calls", "--write", pcap)).hasSize(241);
        assertThat(json(pcap).get("calls").asInt()).isEqualTo(241);
        assertThat(Cli.run("analyse", NIGHT, "--csv").out().lines()).hasSize(2001);
        assertThat(Cli.run("analyse", NIGHT, "--csv", "--by", "peer,outcome")
                        .out()
                        .lines())
                .hasSize(7);
        String noon = "2026-12-24 18:15:30";
        assertThat(json(NIGHT, "--since", noon).get("calls").asInt()
                        + json(NIGHT, "--until", noon).get("calls").asInt())
                .isEqualTo(2000);
        assertThat(Cli.run("analyse", NIGHT, "--ue", REJECTED_UE, "--ladder").out())
                .contains("-- PS to CS Request ", "<- PS to CS Response ", "SRVCC cause 5 (Unknown target ID)");
    }

    @Test
    void theFindingsOnFailedCallsAreThoseAmongAllCalls() throws IOException {
        List<String> all = json(NIGHT).get("findings").findValuesAsText("text");
        assertThat(json(NIGHT, "--failed").get("findings").findValuesAsText("text"))
                .isEqualTo(all.subList(0, 3));
    }

    @Test
    void anOldCaptureStaysIfNothingCanBeRead() throws IOException {
        Path old = Files.writeString(folder.resolve("old.pcap"), "old");
        assertThat(Cli.run("analyse", "pom.xml", "--write", old.toString()).status())
                .isEqualTo(2);
        assertThat(old).hasContent("old");
    }

    @Test
    void aCallBecomesAScenarioAndNoKeyGetsOut() throws IOException {
        Path scenario = folder.resolve("call.yaml");
        Cli run = Cli.run(
                "analyse",
                NIGHT,
                "--ue",
                REJECTED_UE,
                "--ladder",
                "--json",
                "--scenario",
                scenario.toString(),
                "--report",
                folder.toString());
        assertThat(Cli.run("run", scenario.toString()).status()).isZero();
        assertThat(Files.readString(scenario))
                .contains("start-srvcc", "lac: 4103", "srvcc-failed")
                .doesNotContain("26201");

        String key = night().stream()
                .flatMap(datagram -> Stream.ofNullable(((Decoded.Parsed)
                                        Decoder.decode(datagram.payload().toArray()))
                                .message())
                        .filter(message -> message.has(Ies.EUTRAN_MM_CONTEXT)
                                && REJECTED_UE.endsWith(
                                        message.require(Ies.IMSI).digits())))
                .findFirst()
                .orElseThrow()
                .require(Ies.EUTRAN_MM_CONTEXT)
                .ck()
                .reveal()
                .toString();
        assertThat(run.out() + run.err() + Files.readString(scenario) + Files.readString(folder.resolve("index.html")))
                .doesNotContainIgnoringCase(key);
    }

    @Test
    void aViolationGivesStatus1() throws IOException {
        Endpoint msc = Endpoint.parse("127.0.0.2");
        String file = write(
                "bad",
                List.of(new Datagram(
                        Instant.EPOCH, msc, Endpoint.parse("127.0.0.1"), Bytes.parse("481a00081122334400000200"))));
        Cli run = Cli.run("analyse", file);
        assertThat(run.status()).isOne();
        assertThat(run.out()).contains("127.0.0.2:2123 sent a message with a protocol error (TS 29.274 7.7): frame 1");
    }

    @Test
    void whatWasReadOfADamagedFileIsStillShown() throws IOException {
        byte[] whole = Files.readAllBytes(Path.of(NIGHT));
        Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(whole, whole.length / 2));
        Cli run = Cli.run("analyse", cut.toString());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("LAC 4103", "Not read to its end");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "missing.pcap|missing.pcap: no such file",
                "pom.xml|pom.xml: the file is neither pcap nor pcapng",
                "pom.xml --by colour|must list some of [peer, mme, lac",
                "pom.xml --since yesterday|such as 2026-03-01T22:00:00Z",
                "pom.xml --write pom.xml|would be overwritten",
                "pom.xml --write same --scenario ./same|name the same file",
                "pom.xml --json --csv|cannot be used together"
            })
    void aWrongCallIsExplained(String arguments, String message) throws IOException {
        Path copy = Files.copy(Path.of("pom.xml"), folder.resolve("pom.xml"));
        Cli run = Cli.run(Stream.of(("analyse " + arguments).split(" "))
                .map(word -> word.equals("pom.xml") ? copy.toString() : word)
                .toArray(String[]::new));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "sll2.pcap.zst, 1",
        "nflog.pcap, 1",
        "vntag.pcap, 1",
        "esp-null.pcap, 1",
        "cat-of-rotated.pcap, 2",
        "any-duplicates.pcap, 2",
        "nflog.pcap vntag.pcap, 2"
    })
    void decodeReadsEachWrappingAndSeveralFiles(String names, int messages) throws IOException {
        Cli run = Cli.run(("decode " + names).replace(" ", " " + CAPTURES).split(" "));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().lines().filter(line -> line.startsWith("PS to CS Response")))
                .hasSize(messages);
        assertThat(json(names.replaceAll("(^| )", "$1" + CAPTURES).split(" ")).get("outcomes"))
                .hasToString("{\"rejected\":1}");
    }

    @Test
    void anotherCompressionIsNamed() throws IOException {
        Path xz = Files.write(folder.resolve("a.xz"), HexFormat.of().parseHex("fd377a585a000004"));
        assertThat(Cli.run("decode", xz.toString()).err()).contains("Pipe it through `xz -dc`");
    }
}
