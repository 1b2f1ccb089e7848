package org.mmeengine.app.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import org.mmeengine.app.lab.decode.Pastes;

/** What is pasted into {@code mme decode}: dumps, whole frames and the tunnels in them. */
public final class DecodeFuzzer {
    private DecodeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        // As a file of hex or a dump, and as the octets of a pasted frame.
        for (byte[] file : List.of(input, HexFormat.of().formatHex(input).getBytes(UTF_8))) {
            Allocation.within(64, () -> Pastes.decode(file));
        }
    }
}
