package org.mmeengine.app.reliability;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.mmeengine.Samples;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;

/**
 * An engine in memory, with a procedure of each kind under way. The first octet chooses their states and the sender,
 * whether the datagram gets the TEID and sequence number that would match, and a mishap that comes before it.
 * Both peers complete their handovers after it.
 */
public final class EngineFuzzer {
    private EngineFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            Allocation.within(16, () -> feed(input[0], Arrays.copyOfRange(input, 1, input.length)));
        }
    }

    private static void feed(int choice, byte[] datagram) {
        try (Rig rig = new Rig(engine -> engine.runtime(ChartRuntime.COMPILED)).beforeAnEcho()) {
            rig.submit(Samples.start().build());
            rig.submit(Samples.handoverRequired().build());
            if ((choice & 1) != 0) {
                rig.msc.answer(PeerMessages.accept());
                rig.msc.request(PeerMessages.csToPs());
                rig.accessNode.request(PeerMessages.downlink(HandoverIndicator.READY));
            }
            if ((choice & 2) != 0) {
                rig.submit(CancelSrvcc.builder().build());
            }
            ScriptedPeer sender = (choice & 4) != 0 ? rig.accessNode : rig.msc;
            if ((choice & 8) != 0 && datagram.length >= 12) {
                address(ByteBuffer.wrap(datagram), sender);
            }
            befall(choice >> 4 & 7, rig, sender);
            keepWord(sender, Decoder.decode(datagram));
            sender.send(datagram);
            sender.repeat();
            rig.msc.request(PeerMessages.complete(rig.msc));
            rig.accessNode.request(PeerMessages.hoComplete());
        }
    }

    private static void befall(int mishap, Rig rig, ScriptedPeer peer) {
        switch (mishap) {
            case 1 -> rig.invariants.process().pause();
            case 2 -> peer.restart();
            case 3 -> peer.outage(7);
            case 4 -> peer.strayEcho();
            case 5 -> rig.offer(Rig.UE, Samples.handoverRequired().build());
            case 6 -> rig.offer(Rig.UE, Samples.start().build());
            default -> {}
        }
    }

    /** The counter in a peer's reply is its own word, so its Echo Responses give the same from then on. */
    private static void keepWord(ScriptedPeer sender, Decoded datagram) {
        if (datagram instanceof Decoded.Parsed parsed) {
            if (parsed.message().type().reply() == null && parsed.message().has(Ies.RECOVERY)) {
                sender.restartQuietly(parsed.message().require(Ies.RECOVERY));
            }
            keepWord(sender, parsed.piggybacked());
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
