package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.app.lab.Vectors.ECHO;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.lab.Vectors;
import org.mmeengine.app.lab.Wireshark;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.PcapWriter;

class DecodeCommandTest {
    private static final String LOOPBACK = "-4 127.0.0.1,127.0.0.2 -u ";
    private static final String CUT_ECHO = ECHO.substring(0, 24);

    private final Wireshark wireshark;

    DecodeCommandTest(@TempDir Path folder) {
        wireshark = new Wireshark(folder);
    }

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }

    @Test
    void anS101MessageIsShownAsATree() throws IOException {
        assertThat(Cli.run("decode", Vectors.hex("direct-transfer-request-ho-ready")))
                .isEqualTo(new Cli(0, """
                Direct Transfer Request (S101, type 4), sequence 6291457
                  Session ID: 001010123456789
                  S101 Transparent Container: b2
                  S103 GRE Tunnel Info
                    apn: internet
                    greKey: 8193
                  S103 GRE Tunnel Info
                    apn: ims
                    greKey: 8194
                  S103 HSGW IP Address: 203.0.113.7
                  Handover Indicator: 1 (HO Ready)
                """, ""));
    }

    @Test
    void jsonHasTheHeaderAndTheIesByTheirFieldNames() throws IOException {
        assertThat(json(Cli.run("decode", "--json", Vectors.hex("ps-to-cs-response-rejected"))
                        .out()))
                .isEqualTo(json("""
                [{"message": "ps-to-cs-response", "type": 26, "teid": 287454020, "sequence": 2, "ies": {"cause": 94, "srvccCause": 7}}]"""));
    }

    @Test
    void aCauseIsNamedAsItsInterfaceNamesIt() {
        assertThat(Cli.run("decode", "4007000a 00000100 020002004a00").out())
                .contains("Cause: 74 (No memory available)");
        assertThat(Cli.run("decode", "481c000e", "00000000", "00000100", "020002004a00")
                        .out())
                .contains("Cause: 74\n");
    }

    @Test
    void everyVectorIsReadFromStandardInputAndNoKeyIsShown() throws IOException {
        byte[] lines = String.join("\n", Vectors.all().values()).getBytes(StandardCharsets.UTF_8);
        InputStream original = System.in;
        try {
            for (String[] call : List.of(new String[] {"decode", "-"}, new String[] {"decode", "-", "--json"})) {
                System.setIn(new ByteArrayInputStream(lines));
                Cli run = Cli.run(call);

                assertThat(run.status()).isZero();
                assertThat(run.out().lines().filter(line -> line.contains("sequence")))
                        .hasSize(26);
                assertThat(run.out()).contains("(hidden)").doesNotContain("24535f18", "a8fd203c");
            }
        } finally {
            System.setIn(original);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "4001 0009 00000100 03000200 07|9|IE 3 says 2 octets, but 1 are left; cause 67 (Invalid length)",
                "4001 000a 00000100 03000100 07|2|the header's length says 14 octets in all, but there are 13; cause 67 (Invalid length)",
                "481c 000e 00000000 00000100 02000200 0000|16|Cause is invalid: cause must be 1 to 255, not 0; cause 69 (Mandatory IE incorrect)",
                "481c 0008 00000000 00000100|12|Cause is missing; cause 70 (Mandatory IE missing)",
                "4820 0008 00000000 00000100|1|message type 32 is not of Sv or S101",
                "3201 0004 00000000|0|GTP version 1, not 2",
                "5001 0009 00000100 03000100 07 4001|15|2 octets are less than the header's 8"
            })
    void aBadMessageSaysWhichOctetAndWhy(String hex, int octet, String why) throws IOException {
        Cli tree = Cli.run("decode", hex);

        assertThat(tree.status()).isEqualTo(1);
        assertThat(tree.out()).endsWith("  error at octet " + octet + " (from 0): " + why + "\n");
        assertThat(json(Cli.run("decode", hex, "--json").out())
                        .findValue("error")
                        .get("offset")
                        .asInt())
                .isEqualTo(octet);
    }

    @Test
    void anIeThatAReceiverPassesOverIsListedWithoutItsContents() throws IOException {
        String hex = "4001000f 00000100 0300010007 36000201 c0de";

        assertThat(Cli.run("decode", hex)).isEqualTo(new Cli(0, """
                Echo Request (type 1), sequence 1
                  Recovery: 7
                  IE 54, instance 1, ignored at octet 13 (from 0): it is not part of this message
                """, ""));
        assertThat(json(Cli.run("decode", hex, "--json").out())
                        .at("/0/ignored/0/type")
                        .asInt())
                .isEqualTo(54);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "missing.pcap|missing.pcap: no such file",
                "24535f18zz|neither a file nor hex: line 1, column 9: 'z' is not a hex digit",
                "pom.xml|pom.xml: line 1, column 1: '<' is not a hex digit",
                "src|src (Is a directory)"
            })
    void aWrongCallOrFileHasStatus2(String argument, String error) {
        assertThat(Cli.run("decode", argument)).isEqualTo(new Cli(2, "", "mme decode: " + error + "\n"));
    }

    @Test
    void onPort2123OnlyOtherInterfacesArePassedOver() throws Exception {
        Path capture = wireshark.text2pcap(
                LOOPBACK + "40000,2123", "3201 0004 00000000 0000 0000", "4820 0008 00000000 00000100", CUT_ECHO, ECHO);

        Cli run = Cli.run("decode", capture.toString());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .isEqualTo("frames: 4, Sv and S101 messages: 2, bad: 1\npassed over: 2 GTP of other interfaces\n");
        assertThat(run.out()).startsWith("Frame 3, ").endsWith("""

                Frame 4, 2026-01-02T03:04:05.123456789Z, 127.0.0.1:40000 > 127.0.0.2:2123
                Echo Request (type 1), sequence 1
                  Recovery: 7
                """);
    }

    @Test
    void onAnotherPortMessagesCountFromTheFirstCleanOne() throws Exception {
        String dnsQuery = "4001 0100 0001 0000 0000 0000 0161 00 0001 0001";
        Path capture = wireshark.merge(
                wireshark.text2pcap(LOOPBACK + "40000,40001", CUT_ECHO, ECHO, CUT_ECHO),
                wireshark.text2pcap(LOOPBACK + "50000,53", dnsQuery));

        assertThat(json(Cli.run("decode", capture.toString(), "--json").out()).findValuesAsText("frame"))
                .containsExactly("2", "3");
    }

    @Test
    void aFrameCutByTheSnapshotLengthSaysSo() throws Exception {
        Cli run = Cli.run(
                "decode",
                wireshark
                        .editcap("-s 52", wireshark.text2pcap(LOOPBACK + "1,2123", ECHO))
                        .toString());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains("the last 3 octets were not captured", "Echo Request")
                .doesNotContain("cause");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcap", "pcapng"})
    void aFileThatIsCutShortGivesWhatItHasAndThenSaysSo(String format) throws Exception {
        Path capture = wireshark.text2pcap("-F " + format + " " + LOOPBACK + "1,2", ECHO, ECHO, ECHO);
        byte[] whole = Files.readAllBytes(capture);
        Files.write(capture, Arrays.copyOf(whole, whole.length - 9));

        Cli run = Cli.run("decode", "--json", capture.toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(json(run.out())).hasSize(2);
        assertThat(run.err()).endsWith("the capture is cut short after frame 2\n");
    }

    @Test
    void aLinkTypeThatCannotBeReadIsNamed() throws Exception {
        Cli run = Cli.run("decode", wireshark.text2pcap("-l 105", ECHO).toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("frames of link type [105] were passed over");
    }

    @Test
    void ourOwnCaptureIsReadEvenWhenCompressed() throws IOException {
        Path capture = wireshark.folder().resolve("own.pcap.gz");
        try (PcapWriter writer = new PcapWriter(new GZIPOutputStream(Files.newOutputStream(capture)))) {
            writer.accept(new Datagram(
                    Instant.ofEpochMilli(1500), Endpoint.parse("[::1]:9"), Endpoint.parse("::1"), Bytes.parse(ECHO)));
        }

        assertThat(json(Cli.run("decode", capture.toString(), "--json").out())).isEqualTo(json("""
                [{"frame": 1, "time": "1970-01-01T00:00:01.500Z", "from": "[::1]:9", "to": "[::1]:2123",
                  "message": "echo-request", "type": 1, "sequence": 1, "ies": {"recovery": 7}}]"""));
    }
}
