package org.mmeengine.app.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.app.lab.capture.FrameCounts;

/** The reader of pcap and pcapng files may refuse one with an {@link IOException}, and in no other way. */
public final class CaptureFuzzer {
    private CaptureFuzzer() {}

    public static void fuzzerTestOneInput(byte[] file) {
        Allocation.within(32, () -> {
            try {
                Capture.read(
                        new ByteArrayInputStream(file),
                        new FrameCounts(),
                        packet ->
                                assertThat(packet.datagram().payload().length()).isLessThanOrEqualTo(packet.length()));
            } catch (IOException refused) {
                assertThat(refused).message().isNotBlank();
            }
        });
    }
}
