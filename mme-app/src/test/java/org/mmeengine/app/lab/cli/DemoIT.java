package org.mmeengine.app.lab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;

/** Runs the packaged jar in an empty folder, and has Wireshark judge what it sent. */
class DemoIT {
    @TempDir
    static Path folder;

    private static String output;

    @BeforeAll
    static void runTheDemo() throws Exception {
        Files.copy(Path.of("target", "mme.jar"), folder.resolve("mme.jar"));
        Process demo = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dsun.misc.unsafe.memory.access=allow", // as the launcher does
                        "-jar",
                        "mme.jar",
                        "demo",
                        "--pcap",
                        "demo.pcap")
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        output = new String(demo.getInputStream().readAllBytes(), UTF_8);
        assertThat(demo.waitFor()).as(output).isZero();
    }

    private static List<String> tshark(String filter, String... fields) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(
                "-n",
                "-r",
                folder.resolve("demo.pcap").toString(),
                "-o",
                "udp.check_checksum:TRUE",
                "-Y",
                filter,
                "-T",
                "fields",
                "-E",
                "separator=|"));
        Stream.of(fields).forEach(field -> arguments.addAll(List.of("-e", field)));
        return Programs.output("tshark", arguments.toArray(String[]::new))
                .lines()
                .toList();
    }

    @Test
    void itPrintsFourLaddersWithTheirStatesAndNoLog() throws IOException {
        assertThat(output)
                .containsSubsequence(
                        "UDP: mme on 127.0.0.1:",
                        "-- ps-to-cs-request -",
                        "[srvcc-ps-to-cs: completed]",
                        "cause 16, sti",
                        "[srvcc-ps-to-cs: cancelled]",
                        "HO Required",
                        "[hrpd-session: releasing]",
                        "[hrpd-session: redirecting]",
                        "<- hrpd-redirected -",
                        "4 of 4 scenarios passed");
        assertThat(Files.readAllLines(folder.resolve("errors")))
                .filteredOn(line -> !line.startsWith("Picked up "))
                .isEmpty();
    }

    @Test
    void wiresharkFindsTheSvMessagesInOrderAndNothingWrongWithThem() throws Exception {
        String sv = "gtpv2.message_type >= 25";
        assertThat(tshark(sv, "gtpv2.message_type", "gtpv2.cause", "_ws.expert.message"))
                .containsExactly("25||", "26|16|", "27||", "28|16|", "25||", "26|16|", "29||", "30|16|");
        assertThat(tshark(sv + " && (_ws.expert || _ws.malformed)", "frame.number"))
                .isEmpty();
    }

    @Test
    void wiresharkReadsTheValuesOfTheScenarios() throws Exception {
        assertThat(tshark(
                        "gtpv2.message_type == 25",
                        "gtpv2.teid",
                        "e212.imsi",
                        "gtpv2.ip_address_ipv4",
                        "e164.msisdn",
                        "gtpv2.lac",
                        "gtpv2.rnc_id",
                        "gtpv2.tgt_g_cell_id",
                        "gtpv2.transparent_container"))
                .containsExactly(
                        "0x00000000|001010123456789|127.0.0.1|15550100123,155501009999|0x1234|2748||0102030405",
                        "0x00000000|001010123456790|127.0.0.1|15550100123,155501009999|0x1234||22136|0102030405");
        assertThat(tshark("gtpv2.rnc_id", "gtpv2.eksi", "gtpv2.cksrvcc", "gtpv2.iksrvcc"))
                .containsExactly("3|24535f189286e0669aba6fa001563ddb|a8fd203c24edc6fd4357202e648ce48b");
        assertThat(tshark("gtpv2.message_type == 28", "gtpv2.teid")).containsExactly("0x0a0b0c0d");
        assertThat(tshark("gtpv2.message_type == 29", "gtpv2.teid", "e212.imsi", "gtpv2.srvcc_cause"))
                .containsExactly("0x0a0b0c0e|001010123456790|2");
        assertThat(tshark("gtpv2.sv_sti == 1", "gtpv2.message_type")).containsExactly("30");
    }
}
