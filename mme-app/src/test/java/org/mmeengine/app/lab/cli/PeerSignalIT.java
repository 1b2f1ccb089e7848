package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Cli;
import org.mmeengine.app.lab.Vectors;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("deep")
class PeerSignalIT {
    @Test
    void aSignalEndsThePeerWithStatus0AndAWholeCapture(@TempDir Path folder) throws Exception {
        String capture = folder.resolve("peer.pcap").toString();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process peer = new ProcessBuilder(
                        java, "-jar", "target/mme.jar", "peer", "hrpd", "--bind", "127.0.0.1:0", "--pcap", capture)
                .start();
        try (DatagramSocket mme = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String banner = peer.errorReader()
                    .lines()
                    .filter(line -> line.contains("listening"))
                    .findFirst()
                    .orElseThrow();
            byte[] echo = HexFormat.of().parseHex(Vectors.ECHO);
            mme.send(new DatagramPacket(echo, echo.length, mme.getLocalAddress(), PeerCommandTest.port(banner)));
            assertThat(peer.inputReader().readLine()).contains("Echo Request");
            assertThat(peer.inputReader().readLine()).contains("Echo Response");

            // Unlike the Process's own method, this leaves its streams open.
            peer.toHandle().destroy();

            assertThat(peer.waitFor()).isZero();
            assertThat(peer.errorReader().lines()).isEmpty();
            assertThat(Cli.run("decode", capture).err()).isEqualTo("frames: 2, Sv and S101 messages: 2, bad: 0\n");
        } finally {
            peer.destroyForcibly();
        }
    }
}
