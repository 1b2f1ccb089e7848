package org.mmeengine.app.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.rig.ScriptedPeer;

/** What the decoder finds valid must also come back unchanged from the encoder. */
public final class CodecFuzzer {
    private CodecFuzzer() {}

    public static void fuzzerTestOneInput(byte[] datagram) {
        Allocation.within(2, () -> {
            if (Decoder.decode(datagram) instanceof Decoded.Parsed parsed && parsed.fault() == null) {
                Message again = ScriptedPeer.decode(parsed.message().encode());
                assertThat(MessageJson.write(again, JsonWriter.WITH_KEYS))
                        .isEqualTo(MessageJson.write(parsed.message(), JsonWriter.WITH_KEYS));
            }
        });
    }
}
