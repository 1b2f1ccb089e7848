package org.mmeengine.app.service.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Cli;

class DryRunTest {
    @Test
    void thePackagedSettingsAreGoodAndNothingIsBoundOrWritten(@TempDir Path folder) throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (DatagramSocket udp = new DatagramSocket(0, loopback);
                ServerSocket tcp = new ServerSocket(0, 1, loopback)) {
            String taken = "127.0.0.1:" + udp.getLocalPort();
            Cli check = Cli.run(
                    "serve",
                    "--check",
                    "--spring.config.location=src/deb/mme.yaml",
                    "--mme.sv.bind=" + taken,
                    "--server.port=" + tcp.getLocalPort(),
                    "--mme.state-dir=" + folder.resolve("state"),
                    "--logging.file.name=" + folder.resolve("mme.log"));

            assertThat(check.err()).isEmpty();
            assertThat(check.status()).isZero();
            assertThat(check.out().lines())
                    .containsExactly(
                            "The settings are good.",
                            "Sv: " + taken + ", with 127.0.0.2:2123",
                            "S101: " + taken + ", with no configured peer",
                            "State: " + folder.resolve("state") + ", durable");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void theSettingsThatThePackageShowsAsCommentsAreGoodToo(@TempDir Path folder) throws IOException {
        String all = Files.readString(Path.of("src/deb/mme.yaml"))
                .replaceAll("(?m)^( *)#(?=[a-z]|  +[a-z-]+[0-9]*:|  +- )", "$1")
                .replaceAll("token-file: /etc/mme/", "token: ");
        Path file = Files.writeString(folder.resolve("mme.yaml"), all);

        Cli check = Cli.run("serve", "--check", "--spring.config.location=" + file, "--server.ssl.enabled=false");

        assertThat(check.err()).isEmpty();
        assertThat(check.out())
                .contains("127.0.0.3:2123", "Tokens: prometheus (monitor), noc (operator), mme-1 (host)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --mme.sv.t3=1                    | mme.sv.t3 must be a whole number with a unit
            --mme.sv.mscs[0].address=::1::   | mme.sv.mscs[0].address is not valid
            --mme.api.tokn=x                 | mme.api.tokn is not a setting; did you mean mme.api.token?
            --server.address=0.0.0.0         | mme.api.token is required
            --mme.records.max-size=1GiB      | mme.records.max-size must be a whole number with a unit, such as 500MB
            --server.port=65536              | server.port must be
            --server.ssl.key-store=none.p12  | the HTTP server cannot start: cannot read none.p12
            --mme.state-dir=pom.xml          | mme.state-dir is a file
            """)
    void whatWouldStopAStartIsNamed(String flag, String message) {
        Cli check = Cli.run("serve", "--check", flag);

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.out()).isEmpty();
        assertThat(check.err()).startsWith("mme serve: " + message).hasLineCount(1);
    }
}
