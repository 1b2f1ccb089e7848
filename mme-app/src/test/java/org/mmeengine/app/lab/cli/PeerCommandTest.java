package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.Mme;
import org.mmeengine.app.lab.Vectors;

/** A plain socket plays the MME, with the vectors' bytes. The peers answer to its source address alone. */
@Timeout(60)
class PeerCommandTest {
    private static final String MSC_REQUEST = "ps-to-cs-request-utran";
    private static final String HO_REQUIRED = "direct-transfer-request-ho-required";

    private final DatagramSocket mme = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final int mmePort = mme.getLocalPort();
    private final StringWriter out = new StringWriter();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final CompletableFuture<String> banner = new CompletableFuture<>();
    private Thread command;

    PeerCommandTest() throws IOException {
        mme.setSoTimeout(30_000);
    }

    private void start(String options) throws Exception {
        Writer err = new StringWriter() {
            @Override
            public void flush() {
                banner.complete(toString());
            }
        };
        command = new Thread(() -> status.complete(Mme.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err, true))
                .execute(("peer " + options + " --bind 127.0.0.1:0").split(" ", -1))));
        command.start();
        mme.connect(mme.getLocalAddress(), port(banner.get()));
    }

    static int port(String banner) {
        return Integer.parseInt(banner.strip().replaceAll(".* listening on 127.0.0.1:(\\d+).*", "$1"));
    }

    /** The addresses that the vectors announce stay off real sockets. */
    private void sendVector(String name) throws IOException {
        send(Vectors.hex(name)
                .replace("c0000201", "7f000001")
                .replace("c6336401", "7f000001")
                .replaceAll("20010db8(0{22})02", "00000000$101"));
    }

    private void send(String hex) throws IOException {
        byte[] octets = HexFormat.of().parseHex(hex);
        mme.send(new DatagramPacket(octets, octets.length));
    }

    private String receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        mme.receive(packet);
        return HexFormat.of().formatHex(packet.getData(), 0, packet.getLength());
    }

    /** The peer has sent nothing more if an Echo's answer is the next to come. */
    private void assertNothingMoreCame() throws IOException {
        send(Vectors.ECHO);
        assertThat(receive()).startsWith("4002");
    }

    @AfterEach
    void stop() throws Exception {
        mme.close();
        if (command != null) {
            command.interrupt();
            assertThat(status.get()).isZero();
        }
    }

    @Test
    void theMscCompletesAndPrintsALineForEachMessageWithNoKey() throws Exception {
        start("msc --complete-after 0 --post-failure 9");
        sendVector(MSC_REQUEST);

        assertThat(receive()).matches("481a....1122334400000100020002001000.*");
        assertThat(receive()).matches("481b001911223344......000100080000010121436587f93800010009");
        stop();
        assertThat(out.toString().lines().limit(3))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains(
                                        "127.0.0.1:" + mmePort + " > ",
                                        "PS to CS Request",
                                        "001010123456789",
                                        "(hidden)")
                                .doesNotContain("24535f18"),
                        line -> assertThat(line).contains("> 127.0.0.1:" + mmePort, "PS to CS Response"),
                        line -> assertThat(line).contains("PS to CS Complete Notification"));
    }

    @ParameterizedTest
    @CsvSource({"--srvcc-cause 7, 5e003800010007", "--reject 73, 49003800010001"})
    void theMscRejects(String options, String causes) throws Exception {
        start("msc " + options);
        sendVector(MSC_REQUEST);

        assertThat(receive()).isEqualTo("481a0013112233440000010002000200" + causes);
    }

    @ParameterizedTest
    @CsvSource({"--delay 1h, false", "--no-complete --complete-after 0, true"})
    void theMscWaitsAndAcknowledgesACancelWithSti(String options, boolean responds) throws Exception {
        start("msc --sti " + options);
        sendVector(MSC_REQUEST);
        if (responds) {
            assertThat(receive()).startsWith("481a");
        }
        sendVector("ps-to-cs-cancel-notification");

        assertThat(receive()).isEqualTo(Vectors.hex("ps-to-cs-cancel-acknowledge-sti"));
    }

    @Test
    void theMscStartsCsToPs() throws Exception {
        start("msc --cs-to-ps imsi-001010123456789 --mme 127.0.0.1:" + mmePort);

        assertThat(receive()).matches("481f....00000000......000100080000010121436587f9.*");
    }

    @Test
    void whatIsWrongIsPrintedUnderItsMessage() throws Exception {
        start("msc --no-complete");
        send("481d000d00000000000005003800010002");
        receive();
        send("481900c500000001" + Vectors.hex(MSC_REQUEST).substring(16).replace("c0000201", "7f000001"));
        receive();
        assertNothingMoreCame();
        stop();

        assertThat(out.toString())
                .containsSubsequence(
                        "Cancel Notification",
                        "\n  ! error at octet 17 (from 0): IMSI is missing; cause 103",
                        "PS to CS Request",
                        "\n  ! a PS to CS Request had a TEID in its header\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--no-complete, 090004007f0000010600010001",
        "--no-forwarding, 05000100b20600010001",
        "--ho-failure, 05000100b20600010002"
    })
    void theAccessNodeAnswersHoRequired(String option, String ending) throws Exception {
        start("hrpd " + option);
        sendVector(HO_REQUIRED);

        assertThat(receive()).startsWith("4005").contains("020002001000");
        assertThat(receive()).startsWith("4004").endsWith(ending);
    }

    @ParameterizedTest
    @CsvSource({"--no-downlink, 020002001000", "--reject 73, 020002004900"})
    void theAccessNodeMayKeepAnUplinkOrRejectIt(String options, String cause) throws Exception {
        start("hrpd " + options);
        sendVector("direct-transfer-request-preregistration");

        assertThat(receive()).startsWith("4005").contains(cause);
        assertNothingMoreCame();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "peer|Missing required subcommand",
                "peer msc|--bind",
                "peer msc --bind 127.0.0.1:0 --reject 16|--reject must be 64 to 255, not 16",
                "peer msc --bind 127.0.0.1:0 --delay 5|with a unit",
                "peer msc --bind 127.0.0.1:0 --delay 24h|--delay must be less than 24h",
                "peer msc --bind 127.0.0.1:0 --cs-to-ps imsi-00101|--cs-to-ps and --mme go together",
                "peer hrpd --bind 127.0.0.1:0 --sti|Unknown option",
                "peer hrpd --bind 127.0.0.1:TAKEN|already in use"
            })
    void aWrongCallHasStatus2(String call, String error) {
        Cli run = Cli.run(call.replace("TAKEN", String.valueOf(mmePort)).split(" ", -1));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(error);
    }
}
