package org.mmeengine.app.lab.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.mmeengine.app.lab.capture.Wrappings;

/** The decoder's reading of pasted text, for the fuzzer. */
public final class Pastes {
    private Pastes() {}

    /** Ethernet frames with a message in each kind of tunnel. */
    public static Stream<byte[]> frames() {
        return Wrappings.tunnels().values().stream().map(hex -> HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    /** It may refuse the text with an {@link IOException}, and in no other way. */
    public static void decode(byte[] file) {
        try (DecodeOutput listing = new DecodeOutput(new PrintWriter(Writer.nullWriter()), file.length % 4 == 0)) {
            listing.addPasted(HexText.read(new ByteArrayInputStream(file)));
        } catch (IOException refused) {
            assertThat(refused).message().isNotBlank();
        }
    }
}
