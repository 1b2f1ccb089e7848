package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.Programs;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.PcapWriter;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;

/** Wireshark reads what each transport records. */
@Timeout(120)
class RecordingTest {
    private static final List<Integer> SIZES = List.of(1, 2, 1501, Transport.MAX_DATAGRAM);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachDatagramIsRecordedOnceWithGoodChecksumsForItsOwnerAlone(boolean udp, @TempDir Path folder)
            throws Exception {
        Path file = folder.resolve("recording.pcap");
        if (udp) {
            Files.setPosixFilePermissions(
                    Files.writeString(file, "old".repeat(100_000)), PosixFilePermissions.fromString("rw-r--r--"));
        }
        boolean v6 =
                !udp || NetworkInterface.getByInetAddress(IpAddress.parse("::1").toInetAddress()) != null;
        List<String> expected = new ArrayList<>();
        try (PcapWriter pcap = PcapWriter.create(file);
                Transport inner = udp ? new UdpTransport() : new InMemoryNetwork(1)) {
            for (String address : v6 ? List.of("127.0.0.1", "::1") : List.of("127.0.0.1")) {
                exchange(
                        inner,
                        new RecordingTransport(inner, pcap),
                        new Endpoint(IpAddress.parse(address), 0),
                        expected);
            }
        }

        String fields =
                "-o ip.check_checksum:TRUE -o udp.check_checksum:TRUE -n -T fields -e ip.src -e ipv6.src -e ip.checksum.status"
                        + " -e udp.checksum.status -e udp.srcport -e udp.dstport -e udp.payload -r";
        String[] arguments = Stream.concat(Stream.of(fields.split(" ", -1)), Stream.of(file.toString()))
                .toArray(String[]::new);
        assertThat(Programs.output("tshark", arguments).lines()).containsExactlyElementsOf(expected);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    /** Sends to a recorded socket, from another such and from one that is not. */
    private static void exchange(Transport inner, Transport recording, Endpoint any, List<String> expected)
            throws InterruptedException {
        Semaphore arrived = new Semaphore(0);
        Endpoint to = recording.bind(any, (from, payload) -> arrived.release()).local();
        for (Transport side : List.of(recording, inner)) {
            Transport.Port sender = side.bind(any, (from, payload) -> {});
            for (int size : SIZES) {
                byte[] payload = new byte[size];
                new Random(size).nextBytes(payload);
                inner.loop().execute(() -> sender.send(to, payload));
                if (inner instanceof InMemoryNetwork network) {
                    network.loop().advance(Duration.ofMillis(1));
                }
                arrived.acquire();
                // A checksum's status is 1 when it is good.
                expected.add((any.address().isV6() ? "\t::1\t" : "127.0.0.1\t\t1") + "\t1\t"
                        + sender.local().port() + "\t" + to.port() + "\t" + Bytes.of(payload));
            }
        }
    }
}
