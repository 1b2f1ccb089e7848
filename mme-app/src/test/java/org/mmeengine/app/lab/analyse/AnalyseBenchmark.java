package org.mmeengine.app.lab.analyse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.calls.Figures;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.app.lab.capture.TimeOrder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.PcapWriter;

/**
 * Times the packaged {@code mme analyse}, in a heap of 256 MB, beside tshark. It is no test, and runs only when named:
 * {@code mvn verify -Dquick -Dtest=None -Dit.test=AnalyseBenchmark}.
 */
class AnalyseBenchmark {
    private static final int CALLS = 100_000;

    @TempDir
    Path folder;

    @Test
    void besideTshark() throws Exception {
        Path small = capture(CALLS);
        Path large = capture(10 * CALLS);
        double ours = analyse(small, CALLS);
        double tshark = seconds(
                "tshark",
                "-n",
                "-r",
                small.toString(),
                "-T",
                "fields",
                "-e",
                "gtpv2.message_type",
                "-e",
                "gtpv2.teid",
                "-e",
                "gtpv2.seq",
                "-e",
                "gtpv2.cause");
        double tenfold = analyse(large, 10 * CALLS);
        System.out.printf(
                "%,d calls: analyse %.1f s, tshark %.1f s, ratio %.2f. Ten times as many: %.1f s, ratio %.1f%n",
                CALLS, ours, tshark, ours / tshark, tenfold, tenfold / ours);
    }

    /** 1,000 calls a second at three MSCs. One LAC is rejected, and one call in 97 never completes. */
    private Path capture(int calls) throws IOException {
        Path file = folder.resolve(calls + ".pcap");
        List<Endpoint> mscs = Stream.of("127.0.0.2", "127.0.0.3", "127.0.0.4")
                .map(Endpoint::parse)
                .toList();
        try (PcapWriter pcap = PcapWriter.create(file)) {
            TimeOrder order = new TimeOrder(packet -> pcap.accept(packet.datagram()));
            Consumer<Datagram> wire = datagram -> order.add(new Capture.Packet(0, datagram, 0));
            for (int call = 0; call < calls; call++) {
                Endpoint msc = mscs.get(call % 3);
                wire.accept(SvTraffic.at(call, SvTraffic.MME, msc, SvTraffic.request(call), call));
                wire.accept(SvTraffic.at(
                        call + 40,
                        msc,
                        SvTraffic.MME,
                        call % 60 == 0 ? SvTraffic.reject(call) : SvTraffic.accept(call),
                        call));
                if (call % 60 != 0 && call % 97 != 0) {
                    wire.accept(SvTraffic.at(call + 300, msc, SvTraffic.MME, SvTraffic.complete(call), call));
                    wire.accept(SvTraffic.at(call + 301, SvTraffic.MME, msc, SvTraffic.completeAck(call), call));
                }
            }
            order.finish();
        }
        return file;
    }

    private double analyse(Path capture, int calls) throws Exception {
        double seconds = seconds(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-jar",
                "target/mme.jar",
                "analyse",
                capture.toString());
        assertThat(Files.readString(folder.resolve("out"))).startsWith(Figures.count(calls, "call"));
        return seconds;
    }

    private double seconds(String... command) throws Exception {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.waitFor()).isZero();
        return (System.nanoTime() - start) / 1e9;
    }
}
