package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Cli;
import org.mmeengine.app.Programs;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.model.Bytes;
import org.w3c.dom.Element;

class RunCommandTest {
    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void aFolderIsRunFileByFile() {
        Cli run = Cli.run("run", Bundled.path("release-8"), Bundled.path("release-8/only-its-ies.yaml"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.out().lines())
                .hasSize(4)
                .contains("PASS  " + Bundled.path("release-8/only-its-ies.yaml"))
                .endsWith("3 passed, 0 failed (spring runtime, in memory, seed 1)");
    }

    @Test
    void aFailureShowsFileAndLineExpectedAndActualAndTheLadder() throws IOException {
        String file = write("wrong.yaml", """
                mscs: [msc]
                steps:
                  - drop: ps-to-cs-request
                  - host -> mme: start-srvcc
                  - mme -> msc: ps-to-cs-request
                    after: 1s
                  - msc -> mme: ps-to-cs-response
                    with: {cause: 94}
                  - mme -> host: srvcc-failed
                    with: {reason: timeout}
                """);
        Cli run = Cli.run("run", file);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEqualTo("""
                FAIL  %1$s
                %1$s:9: reason differs
                  expected: mme -> host: srvcc-failed {reason: timeout}
                  actual:   mme -> host: srvcc-failed {reason: rejected, cause: 94, s1apCause: 6, afterCommand: false}

                    time  host                    mme                            msc
                   0.000  |-- start-srvcc ------->|                              |
                          |                       | [srvcc-ps-to-cs: selecting]  |
                          |                       | [srvcc-ps-to-cs: requesting] |
                          |                       | [srvcc-msc-leg: requesting]  |
                          |                       |-- ps-to-cs-request ---------x|  dropped
                   1.000  |                       |-- ps-to-cs-request --------->|
                          |                       |<- ps-to-cs-response ---------|  cause 94
                          |                       | [srvcc-msc-leg: ended]       |
                          |                       | [srvcc-ps-to-cs: failed]     |
                          |<- srvcc-failed -------|                              |  reason rejected, cause 94

                0 passed, 1 failed (spring runtime, in memory, seed 1)
                """.formatted(file));
    }

    @Test
    void everyBadFileIsNamedAndNothingRuns() throws IOException {
        write("good.yaml", "steps: [{wait: 1s}]");
        String first = write("a.yaml", "steps:\n  - wiat: 1s");
        String second = write("b.YML", "");
        write("._a.yaml", "\0");
        Cli run = Cli.run("run", folder.toString());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines())
                .containsExactly(
                        first + ":2: 'wiat' is unknown; did you mean wait?",
                        second + ":1: the file is empty; a scenario needs steps");
    }

    @Test
    void aRunThatStopsOnATypoReplacesTheLastReportByADatedOne() throws IOException {
        Path report = folder.resolve("report");
        String file = write("a.yaml", "steps: [{wait: 1s}]");
        assertThat(Cli.run("run", file, "--report", report.toString()).status()).isZero();
        assertThat(report.resolve("index.html")).content().contains("1 passed");

        write("a.yaml", "steps: [{wiat: 1s}]");
        assertThat(Cli.run("run", file, "--report", report.toString()).status()).isEqualTo(2);
        assertThat(report.resolve("index.html"))
                .content()
                .contains("not run", "wiat")
                .containsPattern("[0-9]{4}-[0-9-]{5} [0-9:]{8} UTC")
                .doesNotContain("1 passed");
        assertThat(report.resolve("junit.xml")).content().contains("errors=\"1\"");
    }

    @Test
    void aWrongPathIsAWrongCall() throws IOException {
        assertThat(Cli.run("run", folder.toString()))
                .isEqualTo(new Cli(2, "", "mme run: " + folder + " has no .yaml or .yml file\n"));
        assertThat(Cli.run("run", "absent.yaml"))
                .isEqualTo(new Cli(2, "", "mme run: absent.yaml: no such file or folder\n"));
        String file = write("a.yaml", "steps: [{wait: 1s}]");
        assertThat(Cli.run("run", file, "--report", file))
                .isEqualTo(new Cli(2, "", "mme run: " + file + " is a file, and a report needs a folder\n"));
        assertThat(Cli.run("run", file, "--pcap", file).err()).contains("would overwrite");
        assertThat(Path.of(file)).hasContent("steps: [{wait: 1s}]");
    }

    @Test
    void oneSeedGivesOneCaptureThatOnlyItsOwnerCanRead() throws IOException {
        assertThat(capture("7", "spring")).isEqualTo(capture("7", "compiled")).isNotEqualTo(capture("8", "spring"));
        assertThat(Files.getPosixFilePermissions(folder.resolve("run.pcap")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    private byte[] capture(String seed, String runtime) throws IOException {
        Path file = folder.resolve("run.pcap");
        assertThat(Cli.run(
                                "run",
                                Bundled.path("srvcc-cancel"),
                                "--seed",
                                seed,
                                "--runtime",
                                runtime,
                                "--pcap",
                                file.toString())
                        .status())
                .isZero();
        return Files.readAllBytes(file);
    }

    /** The keys are those of a vector that was computed outside this project, from TS 33.501 A.21 and TS 33.401 A.12. */
    @Test
    void wiresharkReadsACallFrom5gWithNoWarning() throws Exception {
        String pcap = folder.resolve("5g.pcap").toString();
        assertThat(Cli.run("run", Bundled.path("srvcc-from-5g/completed.yaml"), "--pcap", pcap)
                        .status())
                .isZero();
        String frames = Programs.output(
                "tshark",
                "-n",
                "-r",
                pcap,
                "-Y",
                "gtpv2.message_type >= 25",
                "-T",
                "fields",
                "-E",
                "separator=|",
                "-e",
                "gtpv2.message_type",
                "-e",
                "_ws.expert.message",
                "-e",
                "gtpv2.cksrvcc",
                "-e",
                "gtpv2.iksrvcc");
        assertThat(frames.lines())
                .containsExactly(
                        "25||edac3d392984cfa75b8ee20c8c111694|bec49ea3fbe1786ec0e5811f32c9d945",
                        "26|||",
                        "27|||",
                        "28|||");
    }

    @Test
    void wiresharkReadsTheForwardedPackets() throws Exception {
        String pcap = folder.resolve("s103.pcap").toString();
        assertThat(Cli.run("run", Bundled.path("hrpd/s103-forwarding.yaml"), "--pcap", pcap)
                        .status())
                .isZero();
        String packets = Programs.output(
                "tshark",
                "-n",
                "-r",
                pcap,
                "-o",
                "ip.check_checksum:TRUE",
                "-Y",
                "gre && !_ws.expert",
                "-T",
                "fields",
                "-E",
                "separator=/s",
                "-e",
                "ip.dst",
                "-e",
                "gre.key",
                "-e",
                "gre.sequence_number",
                "-e",
                "udp.payload");
        assertThat(packets.lines())
                .containsExactly(
                        "203.0.113.7,198.51.100.7 0x00002001 0 64617461",
                        "203.0.113.7,198.51.100.7 0x00002001 1 64617461",
                        "203.0.113.7,198.51.100.7 0x00002001 2 64617461",
                        "203.0.113.7,198.51.100.7 0xf0002002 0 64617461",
                        "203.0.113.7,198.51.100.7 0xf0002002 1 64617461");
    }

    @Test
    void theReportHasJunitXmlAndKeysOnlyInItsCaptures() throws Exception {
        String ck = "24535f189286e0669aba6fa001563ddb";
        String wrong =
                write("keys.yaml", Bundled.text("srvcc/keys-derived.yaml").replace("ik: a8", "ik: b8"));
        Path report = folder.resolve("report");
        Cli run = Cli.run(
                "run", wrong, Bundled.path("cs-to-ps/completed.yaml"), "--ladder", "--report", report.toString());
        assertThat(run.status()).isEqualTo(1);

        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.resolve("junit.xml").toFile())
                .getDocumentElement();
        assertThat(List.of(suite.getAttribute("tests"), suite.getAttribute("failures")))
                .containsExactly("2", "1");
        Element failure = (Element) suite.getElementsByTagName("failure").item(0);
        assertThat(((Element) failure.getParentNode()).getAttribute("name")).isEqualTo("keys.yaml");
        assertThat(failure.getTextContent()).contains("mmContext.ik differs", "-- ps-to-cs-request -");

        StringBuilder shown = new StringBuilder(run.out());
        StringBuilder captured = new StringBuilder();
        try (Stream<Path> files = Files.list(report)) {
            for (Path file : files.toList()) {
                if (file.toString().endsWith(".pcap")) {
                    captured.append(Bytes.of(Files.readAllBytes(file)));
                } else {
                    shown.append(Files.readString(file));
                }
            }
        }
        assertThat(captured).contains(ck);
        assertThat(shown)
                .contains("(hidden)")
                .doesNotContain(ck, "fd203c24edc6", "08090a0b0c0d0e0f", "00000000000000000000000000000001");
    }
}
