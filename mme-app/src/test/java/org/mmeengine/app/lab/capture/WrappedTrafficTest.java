package org.mmeengine.app.lab.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.app.lab.capture.Wrappings.ETHERNET;
import static org.mmeengine.app.lab.capture.Wrappings.IPV4;
import static org.mmeengine.app.lab.capture.Wrappings.IPV6;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.Programs;
import org.mmeengine.app.lab.Wireshark;
import org.mmeengine.app.lab.decode.DecodeOutput;
import org.mmeengine.app.lab.decode.HexText;

/** Messages in tunnels and in pasted frames, and traffic that only looks like them. */
class WrappedTrafficTest {
    private static final String FOLDER = "src/test/resources/captures/";

    private static List<String> messages(Cli run) throws IOException {
        return new ObjectMapper().readTree(run.out()).findValuesAsText("message");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vxlan.pcap", "gre.pcap"})
    void aMirroredCaptureHasTheMessagesOfThePlainOne(String file) throws IOException {
        Cli run = Cli.run("decode", "--json", FOLDER + file);

        assertThat(run.status()).isZero();
        assertThat(messages(run)).hasSize(4).isEqualTo(messages(Cli.run("decode", "--json", FOLDER + "plain.pcap")));
    }

    @Test
    void eachTunnelIsOpenedAsWiresharkOpensIt(@TempDir Path folder) throws Exception {
        Map<String, String> tunnels = Wrappings.tunnels();
        String capture = new Wireshark(folder)
                .text2pcap("-q", tunnels.values().toArray(String[]::new))
                .toString();

        List<String> counters = Programs.output("tshark", "-r", capture, "-T", "fields", "-e", "gtpv2.rec")
                .lines()
                .toList();
        JsonNode ours =
                new ObjectMapper().readTree(Cli.run("decode", "--json", capture).out());

        assertThat(counters).hasSize(tunnels.size()).containsOnly("7");
        assertThat(ours.findValuesAsText("recovery")).isEqualTo(counters);
        assertThat(ours.findValuesAsText("to")).allMatch(to -> to.endsWith(":2123"));
    }

    @Test
    void fragmentsAreJoinedOutsideAndInsideATunnel() throws IOException {
        String udp = Wrappings.UDP.replace(" ", "");
        String first = Wrappings.fragment(17, 0x2000, udp.substring(0, 32)).replace(" ", "");
        String second = Wrappings.fragment(17, 2, udp.substring(32));

        Cli run = Cli.run(
                "decode",
                "--json",
                String.join(
                        "\n",
                        Wrappings.fragment(4, 3, first.substring(48)),
                        Wrappings.fragment(4, 0x2000, first.substring(0, 48)),
                        Wrappings.ipv4(4, second)));

        assertThat(run.status()).isZero();
        assertThat(messages(run)).containsExactly("echo-request");
    }

    @Test
    void aFrameFromWiresharkIsItsRequest() {
        Cli run = Cli.run("decode", FOLDER + "wireshark-frame-dump.txt");

        assertThat(run.status()).isZero();
        assertThat(run.out()).startsWith("Frame 1, 127.0.0.1:2123 > 127.0.0.2:2123\nPS to CS Request");
    }

    static Stream<String> pasted() {
        String tcpdump = """
                12:00:00.000001 IP 127.0.0.1.49152 > 127.0.0.2.2123: UDP, length 13
                \t0x0000:  4500 0029 0001 0000 4011 0000 7f00 0001  E..)....@.......
                \t0x0010:  7f00 0002 c000 084b 0015 0000 4001 0009  .......K....@...
                \t0x0020:  0000 0100 0300 0100 07                   .........
                """;
        return Stream.of(
                ETHERNET + " 0000000000\n",
                IPV4 + "\n",
                IPV6.replace(" ", "").replaceAll(".{32}", "$0\n") + "\n",
                "02000000" + IPV4 + "\n",
                "000003040006 0000000000000000 0800" + IPV4 + "\n",
                "86dd 0000 00000001 0304 00 06 0000000000000000" + IPV6 + "\n",
                Wrappings.vxlan(ETHERNET) + "\n",
                tcpdump,
                "2026-01-02 " + tcpdump,
                "1767225600." + tcpdump.substring(9));
    }

    @ParameterizedTest
    @MethodSource("pasted")
    void pastedFramesMayStartAtAnyLinkOrIpHeader(String frame) throws IOException {
        Cli run = Cli.run("decode", "--json", frame + frame);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(messages(run)).containsExactly("echo-request", "echo-request");
    }

    @Test
    void aPastedFrameWithoutUdpIsRefused() {
        assertThat(Cli.run("decode", Wrappings.ipv4(6, "00".repeat(20))))
                .isEqualTo(new Cli(2, "", "mme decode: the hex is an IP packet, and no UDP datagram starts in it\n"));
    }

    @Test
    void relayedVoiceIsNoMessage() {
        Cli run = Cli.run("decode", FOLDER + "turn-channel-data.pcap");

        assertThat(run.status()).isZero();
        assertThat(run.out()).isEmpty();
    }

    @Test
    void silenceOnAChannelWhoseTypeNeedsNoIeIsNoMessage(@TempDir Path folder) throws Exception {
        Path capture =
                new Wireshark(folder).text2pcap("-u 3478,50000", "4003 0004 00000000", "481b 0010" + "00".repeat(16));

        assertThat(Cli.run("decode", capture.toString()).err()).contains("frames: 2, Sv and S101 messages: 0");
    }

    @Test
    void aMessageThatWasNotCapturedWholeHasNoCause() {
        for (String format : List.of("--json=false", "--json")) {
            Cli run = Cli.run("decode", format, FOLDER + "first-fragment-only.pcap");

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out())
                    .containsPattern("not captured|octetsNotCaptured")
                    .doesNotContain("; cause", "error");
        }
    }

    @Test
    void damagedTunnelsAndDumpsAreReadOrRefusedButNeverCrashTheDecoder() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> seeds =
                Stream.concat(Wrappings.tunnels().values().stream(), pasted()).toList();
        int read = 0;
        int refused = 0;
        for (int i = 0; i < 20_000; i++) {
            StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
            for (int changes = random.nextInt(1, 5); changes > 0; changes--) {
                text.setCharAt(random.nextInt(text.length()), "0123456789abcdef0f #\n".charAt(random.nextInt(21)));
            }
            text.setLength(i % 4 == 0 ? random.nextInt(text.length()) : text.length());
            try (DecodeOutput listing = new DecodeOutput(new PrintWriter(Writer.nullWriter()), true)) {
                listing.addPasted(HexText.parse(text.toString()));
                read++;
            } catch (IOException e) {
                refused++;
            }
        }
        assertThat(List.of(read, refused)).allMatch(count -> count > 1000);
    }

    @Test
    void tunnelsAreOpenedOnlySoDeep() {
        String packet = IPV4;
        for (int i = 0; i < 300; i++) {
            packet = Wrappings.ipv4(4, packet).replace(" ", "");
        }

        assertThat(Cli.run("decode", packet).status()).isEqualTo(2);
    }
}
