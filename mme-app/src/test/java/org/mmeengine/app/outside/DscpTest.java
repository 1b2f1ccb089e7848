package org.mmeengine.app.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Msc;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.Programs;
import org.mmeengine.model.Endpoint;

/** What the kernel really sends, as Wireshark captures it on loopback. */
class DscpTest {
    @Test
    @Timeout(60)
    void datagramsBearTheCodePoint() throws Exception {
        try (DatagramSocket msc = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Process tshark = new ProcessBuilder(
                            Programs.find("tshark").toString(),
                            "-n",
                            "-i",
                            "lo",
                            "-f",
                            "udp and dst host 127.0.0.1 and dst port " + msc.getLocalPort(),
                            "-c",
                            "1",
                            "-T",
                            "fields",
                            "-e",
                            "ip.dsfield.dscp")
                    .start();
            try {
                Assumptions.assumeTrue(
                        tshark.errorReader(UTF_8).lines().anyMatch(line -> line.contains("Capture started")),
                        "this user may not capture packets");
                SvSettings sv = SvSettings.builder()
                        .bind(Endpoint.parse("127.0.0.1:0"))
                        .mscs(List.of(Msc.at("127.0.0.1:" + msc.getLocalPort())))
                        .build();
                try (MmeEngine engine = MmeEngine.builder()
                        .runtime(ChartRuntime.COMPILED)
                        .sv(sv)
                        .dscp(46)
                        .build()) {
                    assertThat(tshark.inputReader(UTF_8).readLine())
                            .as("the first Echo of " + engine.svEndpoint())
                            .isEqualTo("46");
                }
            } finally {
                tshark.destroy();
            }
        }
    }
}
