package org.mmeengine.app.reliability;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.mmeengine.Samples;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;

/**
 * An engine in memory, with a procedure of each kind under way. The first octet chooses their states and the sender,
 * and whether the datagram gets the TEID and sequence number that would match.
 */
public final class EngineFuzzer {
    private EngineFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            Allocation.within(16, () -> feed(input[0], Arrays.copyOfRange(input, 1, input.length)));
        }
    }

    private static void feed(int choice, byte[] datagram) {
        try (Rig rig = new Rig(engine -> engine.runtime(ChartRuntime.COMPILED))) {
            rig.submit(Samples.start().build());
            rig.submit(Samples.handoverRequired().build());
            if ((choice & 1) != 0) {
                rig.msc.answer(PeerMessages.accept());
                rig.msc.request(PeerMessages.csToPs());
            }
            if ((choice & 2) != 0) {
                rig.submit(CancelSrvcc.builder().build());
            }
            ScriptedPeer sender = (choice & 4) != 0 ? rig.accessNode : rig.msc;
            if ((choice & 8) != 0 && datagram.length >= 12) {
                address(ByteBuffer.wrap(datagram), sender);
            }
            sender.send(datagram);
            sender.repeat();
        }
    }

    private static void address(ByteBuffer datagram, ScriptedPeer sender) {
        boolean hasTeid = (datagram.get(0) & 8) != 0;
        if (hasTeid && datagram.getInt(4) != 0) {
            datagram.putInt(4, sender.enginesTeid(MessageType.PS_TO_CS_REQUEST));
        }
        sender.take().stream()
                .filter(request ->
                        request.type().reply() != null && request.type().reply().code() == (datagram.get(1) & 0xff))
                .forEach(request -> datagram.putInt(hasTeid ? 8 : 4, request.sequence() << 8));
    }
}
